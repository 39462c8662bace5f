/** What to tell about the word under the pointer. */
import { wordsOf } from '../ci/dashboards/test-line';
import { pluginName } from '../markup/directives';
import { lineEnd, sliceAt, type Span } from '../markup/text';
import { occurrencesAt } from '../symbols/occurrences';
import { blockNodesOf } from '../wiki/blocks';
import { textOf } from '../wiki/inputs';
import type { Wiki } from '../wiki/memo/query';
import { factsOf } from '../wiki/page-facts';
import { describe, describeAnnotation } from './documentation/describe';
import type { Documentation } from './documentation/documentation';
import { describeResultOfLine } from './documentation/tests';
import { signatureAt } from './signature';
import { specOfAnnotation } from './site';

export interface Hover {
  readonly span: Span;
  readonly documentation: Documentation;
}

/** Throws Pending. */
export function hoverAt(wiki: Wiki, file: string, offset: number): Hover | undefined {
  const found = [onSymbol, onBlockSyntax, onPlugin, onTestArgument].reduce<Hover | undefined>(
    (hit, look) => hit ?? look(wiki, file, offset),
    undefined,
  );
  return found?.documentation.length ? found : undefined;
}

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

function onSymbol(wiki: Wiki, file: string, offset: number): Hover | undefined {
  for (const { symbol, role, start, end } of occurrencesAt(wiki, file, offset)) {
    // A heading would only repeat the text below it.
    if (symbol.kind === 'heading' && role === 'definition') continue;
    const ownResult = symbol.kind === 'test' ? describeResultOfLine(wiki, file, offset) : undefined;
    const documentation = describe(wiki, symbol, ownResult);
    if (documentation.length > 0) return { span: { start, end }, documentation };
  }
  return undefined;
}

function onBlockSyntax(wiki: Wiki, file: string, offset: number): Hover | undefined {
  const node = [...blockNodesOf(wiki, file).values()].findLast((one) => holds(one, offset));
  if (!node) return undefined;
  const { block, start } = node;
  const opener = { start, end: start + block.writtenName.end };
  if (holds(opener, offset))
    return { span: opener, documentation: describe(wiki, { kind: 'markup', name: block.markup }) };
  for (const annotation of block.annotations) {
    const span = { start: start + annotation.start, end: start + annotation.name.end };
    const known = holds(span, offset) && specOfAnnotation(wiki, block, annotation);
    if (known) return { span, documentation: describeAnnotation(...known) };
  }
  return undefined;
}

function onPlugin(wiki: Wiki, file: string, offset: number): Hover | undefined {
  for (const node of factsOf(wiki, file).inlines) {
    if (node.kind === 'plugin' && holds(node.name, offset))
      return { span: node.name, documentation: describe(wiki, { kind: 'plugin', name: pluginName(node) }) };
  }
  return undefined;
}

function onTestArgument(wiki: Wiki, file: string, offset: number): Hover | undefined {
  const text = textOf(wiki, file);
  const start = text.lastIndexOf('\n', offset - 1) + 1;
  const word = wordsOf(sliceAt(start, text.slice(start, lineEnd(text, offset)))).find((one) => holds(one, offset));
  const signature = word && signatureAt(wiki, file, word.end);
  const parameter = signature?.parameters[signature.active];
  return (
    word && parameter && { span: word, documentation: [{ code: parameter.text }, { prose: parameter.description }] }
  );
}
