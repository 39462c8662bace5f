/** A page as a tree: its chapters, the blocks in them, and what those define. */
import { lineEnd, type Span } from '../markup/text';
import type { MarkupNode } from '../markup/tree';
import { firstIndexWhere } from '../runtime/collections';
import { headingNodesOf } from '../wiki/headings';
import { textOf } from '../wiki/inputs';
import { query, type Wiki } from '../wiki/memo/query';
import { factsOf } from '../wiki/page-facts';
import { nounOf, shownName } from './definitions';
import { occurrencesOf } from './occurrences';
import type { Occurrence } from './symbol';

export interface OutlineEntry extends Span {
  readonly name: string;
  /** As `nounOf` gives it, or `block`. */
  readonly noun: string;
  readonly detail?: string;
  readonly nameSpan: Span;
  readonly children: readonly OutlineEntry[];
}

/** An entry belongs to the last one before it that has a lower depth. */
type Flat = Omit<OutlineEntry, 'children'> & { readonly depth: number };

const BLOCK_DEPTH = 10;
const DASH_TREES = ['Question', 'Solution', 'ClassHierarchy'];
/** Keeps a tree of any depth within what editors and JSON can nest. */
const MAX_DASHES = 100;

export const outlineOf = query((wiki, file: string): readonly OutlineEntry[] => {
  const text = textOf(wiki, file);
  const headings = headingNodesOf(wiki, file);
  const chapters = headings.map(({ text: name, node }, index): Flat => {
    let next = index + 1;
    while ((headings[next]?.node.level ?? 0) > node.level) next++;
    let end = headings[next]?.node.start ?? text.length;
    while (end > node.title.end && /\s/.test(text.charAt(end - 1))) end--;
    return { name: name || '!', noun: 'heading', start: node.start, end, nameSpan: node.title, depth: node.level };
  });
  const blocks = factsOf(wiki, file).blocks.filter(({ block }) => block.form !== 'inline');
  const entries = [...chapters, ...blocks.flatMap((node) => entriesOfBlock(wiki, file, node))];
  return nested(entries.sort((a, b) => a.start - b.start || a.depth - b.depth));
});

function entriesOfBlock(wiki: Wiki, file: string, { start, end, block }: MarkupNode): Flat[] {
  const text = textOf(wiki, file);
  const all = occurrencesOf(wiki, file);
  const [from, to] = [start, end].map((offset) => firstIndexWhere(all, (one) => one.start >= offset));
  const inside = all.slice(from, to).filter((one, index, list) => one.start !== list[index - 1]?.start);
  const defined = inside.filter(({ role }) => role === 'definition');
  const namesBlock = ({ symbol }: Occurrence): boolean => {
    if (symbol.kind === 'term') return nounOf(wiki, symbol) === 'flowchart';
    if (symbol.kind === 'package') return block.markup === 'Package';
    return symbol.kind !== 'prefix' && block.markup !== 'TestCase';
  };
  const own = defined.find(namesBlock);
  const opener = `%%${block.writtenName.text}`;
  const head: Flat = {
    start,
    end,
    depth: BLOCK_DEPTH,
    ...(own
      ? { name: own.symbol.name, noun: nounOf(wiki, own.symbol), detail: opener, nameSpan: own }
      : { name: opener, noun: 'block', nameSpan: { start, end: start + block.writtenName.end } }),
  };
  const members = defined
    .filter((one) => !namesBlock(one) && one.symbol.kind !== 'package')
    .map((one): Flat => {
      const noun = nounOf(wiki, one.symbol);
      const lineStart = DASH_TREES.includes(block.markup) ? text.lastIndexOf('\n', one.start) + 1 : one.start;
      const dashes = /^\s*(-*)/.exec(text.slice(lineStart, one.start))?.[1]?.length ?? 0;
      const depth = BLOCK_DEPTH + 1 + Math.min(dashes, MAX_DASHES);
      const name = one.symbol.kind === 'test-case' ? text.slice(one.start, one.end) : shownName(wiki, one.symbol);
      return { ...one.token, name, noun, detail: noun, nameSpan: one, depth };
    });
  const tests = inside
    .filter(({ symbol, role }) => symbol.kind === 'test' && role === 'reference')
    .map((one): Flat => {
      const last = Math.min(lineEnd(text, one.start), end);
      const detail = text.slice(one.end, last).trim();
      return {
        start: one.start,
        end: last,
        name: one.symbol.name,
        noun: 'test',
        detail,
        nameSpan: one,
        depth: BLOCK_DEPTH + 1,
      };
    });
  return [head, ...members, ...tests];
}

function nested(entries: readonly Flat[]): OutlineEntry[] {
  const top: OutlineEntry[] = [];
  const path: (Flat & { end: number; children: OutlineEntry[] })[] = [];
  for (const flat of entries) {
    while ((path.at(-1)?.depth ?? -1) >= flat.depth) path.pop();
    const entry = { ...flat, children: [] };
    (path.at(-1)?.children ?? top).push(entry);
    for (const above of path) above.end = Math.max(above.end, entry.end);
    path.push(entry);
  }
  return top;
}
