import { blocks } from './blocks.js';
import { d3web } from './d3web.js';
import { sparql, turtle } from './rdf.js';
import { include } from './rules.js';
import { wikiText } from './wiki-text.js';

const knowwe = {
  scopeName: 'text.knowwe',
  patterns: [include('#block'), include('#one-line-block'), include('#text')],
  repository: { ...blocks, ...wikiText },
};

const comment = 'Generated from scripts/grammars/ by `node scripts/write-grammars.js`.';

/** The text of each file in syntaxes/, by its name. */
export const grammarFiles = Object.entries({ knowwe, d3web, sparql, turtle }).map(([name, grammar]) => ({
  name: `${name}.tmLanguage.json`,
  text: `${JSON.stringify({ comment, ...grammar }, null, 2)}\n`,
}));
