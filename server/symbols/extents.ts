/** The stretches of a page that belong together: what folds, and what a growing selection passes through. */
import { lineEnd, matches, sliceAt, split, trimmed, type Slice, type Span } from '../markup/text';
import { walk, type MarkupNode } from '../markup/tree';
import { textOf } from '../wiki/inputs';
import type { Wiki } from '../wiki/memo/query';
import { treeOf } from '../wiki/trees';
import { occurrencesAt } from './occurrences';
import { outlineOf, type OutlineEntry } from './outline';

const FOLDING_NODES = new Set(['section', 'preformatted', 'table', 'item', 'plugin']);

function flattened(entries: readonly OutlineEntry[]): OutlineEntry[] {
  return entries.flatMap((entry) => [entry, ...flattened(entry.children)]);
}

/** In no order; some lie on one line. */
export function foldingSpansOf(wiki: Wiki, file: string): Span[] {
  const text = textOf(wiki, file);
  const { children, blocks } = treeOf(wiki, file);
  const spans: Span[] = flattened(outlineOf(wiki, file));
  walk(children, (node) => {
    if (FOLDING_NODES.has(node.kind)) spans.push(trimmed(sliceAt(node.start, text.slice(node.start, node.end))));
  });
  return [...spans, ...blocks.flatMap(({ start, block }) => indentedSpans(sliceAt(start, block.text)))];
}

/** Each line, with the deeper indented ones below it. */
function indentedSpans(text: Slice): Span[] {
  const spans: { start: number; end: number }[] = [];
  const open: { indent: number; start: number }[] = [];
  let end = text.start;
  const close = (indent: number): void => {
    for (let last = open.at(-1); last && last.indent >= indent; open.pop(), last = open.at(-1))
      spans.push({ start: last.start, end });
  };
  for (const line of split(text, '\n').slice(1)) {
    const indent = line.text.search(/\S/);
    if (indent < 0) continue;
    close(indent);
    open.push({ indent, start: line.start + indent });
    end = line.end;
  }
  close(0);
  return spans;
}

/** From the smallest to the whole page, each inside the next. */
export function spansAround(wiki: Wiki, file: string, offset: number): Span[] {
  const text = textOf(wiki, file);
  const lineStart = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  const line = sliceAt(lineStart, text.slice(lineStart, lineEnd(text, offset)));
  const holds = ({ start, end }: Span): boolean => start <= offset && offset <= end && start < end;
  const spans: Span[] = [
    { start: 0, end: text.length },
    ...flattened(outlineOf(wiki, file)),
    ...occurrencesAt(wiki, file, offset).flatMap((one) => [one, one.token]),
    ...matches(line, /[\p{L}\p{N}_]+/gu),
  ];
  walk(treeOf(wiki, file).children, (node) => {
    if (!holds(node) || node.kind === 'text') return;
    spans.push(node);
    if (node.kind === 'link') spans.push(node.target, node.label ?? node.target);
    if (node.kind === 'markup') spans.push(trimmed(line), ...partsOfBlock(node).filter(holds));
  });
  const chain: Span[] = [];
  for (const span of spans.filter(holds).sort((a, b) => b.end - b.start - (a.end - a.start))) {
    const outer = chain.at(-1);
    if (
      !outer ||
      (outer.start <= span.start && span.end <= outer.end && span.end - span.start < outer.end - outer.start)
    )
      chain.push(span);
  }
  return chain.reverse();
}

function partsOfBlock({ start, block }: MarkupNode): Span[] {
  const brackets: Span[] = [];
  const opened: number[] = [];
  for (const bracket of matches(block.content, /"[^"\n]*"|[()[\]{}]/g)) {
    const from = /^[)\]}]/.test(bracket.text) ? opened.pop() : undefined;
    if (from !== undefined) brackets.push({ start: from, end: bracket.end });
    else if (/^[([{]/.test(bracket.text)) opened.push(bracket.start);
  }
  const paragraphs = split(block.content, '\n\n').map(trimmed);
  const annotations = block.annotations.flatMap((annotation) => [annotation, annotation.value]);
  return [block.content, ...paragraphs, ...brackets, ...annotations].map((span) => ({
    start: start + span.start,
    end: start + span.end,
  }));
}
