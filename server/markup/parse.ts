import { buildTree } from './build-tree';
import { syntaxCodes } from './codes';
import { cutBlocks } from './cut-blocks';
import type { Dialect } from './dialect';
import { pluginName } from './directives';
import { pairStyles } from './pair-styles';
import { problem, type Problem } from './problem';
import { Source } from './source';
import type { Span } from './text';
import { tokenize, type Token } from './tokens';
import type { Flow, Tree } from './tree';

const CAMEL_CASE_SWITCH = /\[\{SET\s+jspwiki\.translatorReader\.camelCaseLinks\s*=\s*'?(true|false)/;
const PLUGINS_WITH_WIKI_BODY = ['If', 'IfPlugin'];
/** Each body may nest styles and lists to the full depth again, so this limit multiplies theirs. */
const MAX_PLUGIN_NESTING = 8;

/** Never fails: whatever the text, it gives a tree and a list of problems. */
export function parse(text: string, dialect: Dialect): Tree {
  const problems: Problem[] = [];
  const cuts = cutBlocks(text, dialect, problems);
  const camelCaseLinks = (CAMEL_CASE_SWITCH.exec(text)?.[1] ?? String(dialect.camelCaseLinks)) === 'true';
  const source = new Source(text, cuts, camelCaseLinks, problems);

  const parseSpan = (span: Span, depth: number): Flow[] => {
    const tokens = tokenize(source, span).map((token) => withParsedBody(token, depth));
    return buildTree(pairStyles(tokens, source, dialect), source);
  };
  const withParsedBody = (token: Token, depth: number): Token => {
    const plugin = token.type === 'node' && token.node.kind === 'plugin' ? token.node : undefined;
    if (!plugin?.body || !PLUGINS_WITH_WIKI_BODY.includes(pluginName(plugin))) return token;
    if (depth < MAX_PLUGIN_NESTING)
      return { type: 'node', node: { ...plugin, children: parseSpan(plugin.body, depth + 1) } };
    problems.push(
      problem(syntaxCodes.tooDeep, plugin.name, `Plugins are nested more than ${MAX_PLUGIN_NESTING} deep.`),
    );
    return token;
  };

  const children = parseSpan({ start: 0, end: text.length }, 0);
  return { children, blocks: cuts.filter((cut) => cut.kind === 'markup'), problems };
}
