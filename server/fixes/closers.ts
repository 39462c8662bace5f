/** Closes what was left open. */
import { lineEnd } from '../markup/text';
import { textOf } from '../wiki/inputs';
import type { Wiki } from '../wiki/memo/query';
import { factsOf } from '../wiki/page-facts';
import { at, type Fault, type Fix } from './fix';

/** The parser has already worked out where a block most likely ends. An inline one it does not take for a block. */
export function closeBlock(wiki: Wiki, fault: Fault): Fix[] {
  if (fault.replacement !== undefined) return [];
  const node = factsOf(wiki, fault.file).blocks.find(({ start, end }) => start <= fault.start && fault.start < end);
  if (!node) return closeWith('/%')(wiki, fault);
  return [
    { title: 'Close the block with %', edits: [{ file: fault.file, ...at(node.end), text: '\n%' }], isPreferred: true },
  ];
}

const PARAGRAPH_END = /\n[^\S\n]*(?:\n|!|%%)|\n?$/;

/** What opens within a line is closed at the end of that line, and what has a line to itself after its paragraph. */
export function closeWith(closer: string): (wiki: Wiki, fault: Fault) => Fix[] {
  return (wiki, { file, end }) => {
    const text = textOf(wiki, file);
    const rest = text.slice(end, lineEnd(text, end));
    const edit = /^(?:\([^()]*\))?\s*$/.test(rest)
      ? { ...at(end + text.slice(end).search(PARAGRAPH_END)), text: `\n${closer}` }
      : { ...at(end + rest.trimEnd().length), text: closer };
    return [{ title: `Close with ${closer}`, edits: [{ file, ...edit }], isPreferred: true }];
  };
}
