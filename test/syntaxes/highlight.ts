import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { grammarFiles } from '../../scripts/grammars/index.js';

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));

export const shipped = (name: string) => readFileSync(new URL(`../../syntaxes/${name}`, import.meta.url), 'utf8');

/** In place of the grammars that come with VS Code. All that matters here is that a comment can stay open. */
const builtIn = [
  { scopeName: 'text.xml', patterns: [{ name: 'comment.block.xml', begin: '<!--', end: '-->' }] },
  { scopeName: 'source.js', patterns: [{ name: 'comment.block.js', begin: '/\\*', end: '\\*/' }] },
];
const grammars = [...grammarFiles.map(({ name }) => JSON.parse(shipped(name))), ...builtIn];

const grammar = await new textmate.Registry({
  onigLib: Promise.resolve({
    createOnigScanner: oniguruma.createOnigScanner,
    createOnigString: oniguruma.createOnigString,
  }),
  loadGrammar: async (scopeName) => grammars.find((it) => it.scopeName === scopeName),
}).loadGrammar('text.knowwe');

/** The scopes at the first character between « and », without the page's own. All up to » must have the same. */
export function scopesAt(marked: string) {
  const [start, end] = [marked.indexOf('«'), marked.indexOf('»') - 1];
  const scopes: string[] = [];
  let state = textmate.INITIAL;
  for (const line of marked.replace(/[«»]/g, '').split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (let column = 0; column <= line.length; column++) {
      const token = tokens.findLast((it) => it.startIndex <= column);
      scopes.push(token.scopes.slice(1).join(' '));
    }
    state = ruleStack;
  }
  const found = [...new Set(scopes.slice(start, end))];
  if (found.length !== 1) throw new Error(`The marked text has several scopes: ${found.join(' / ')}`);
  return found[0];
}
