/** Moves deprecated markups and annotations to their successors. */
import type { Block } from '../markup/block';
import { split, trimmed, type Span } from '../markup/text';
import { XSD } from '../ontology/rdf';
import { isKeyword, queryFormIn, tokensOf } from '../ontology/sparql/tokens';
import { entriesIn } from '../ontology/syntax/lines';
import { readingOf } from '../ontology/syntax/read-block';
import type { Node } from '../ontology/syntax/reading';
import { listed } from '../runtime/words';
import { blockOf, type BlockId } from '../wiki/blocks';
import { takesAnnotation } from '../wiki/checks/annotations';
import { textOf } from '../wiki/inputs';
import type { Wiki } from '../wiki/memo/query';
import { markupNamed } from '../wiki/trees';
import { blockAround, editInBlock, replacementTitle, type Fault, type Fix } from './fix';

interface Successor {
  readonly markup: string;
  /** Its content and any annotations that it needs; undefined if the old block cannot be carried over. */
  readonly bodyOf: (wiki: Wiki, id: BlockId) => string | undefined;
  /** What of the old block has no place in the new one. */
  readonly linesAbove?: (block: Block) => string[];
}

const SUCCESSORS = new Map<string, Successor>([
  ['Relation', { markup: 'Turtle', bodyOf: relationsAsTurtle, linesAbove: commentedLines }],
  ['SparqlConstruct', { markup: 'Sparql', bodyOf: (wiki, id) => constructAsSelect(blockOf(wiki, id)) }],
]);

export function moderniseMarkup(wiki: Wiki, fault: Fault): Fix[] {
  const around = blockAround(wiki, fault);
  const successor = around && SUCCESSORS.get(around.node.block.markup);
  const body = around && successor?.bodyOf(wiki, around.id);
  if (!around || !successor || body === undefined) return [];
  const { text, annotations } = around.node.block;
  const lines = [
    ...(successor.linesAbove?.(around.node.block) ?? []),
    `%%${successor.markup}`,
    body,
    ...annotations.map(({ start, end }) => text.slice(start, end)),
    '%',
  ];
  const edit = editInBlock(wiki, around.id, { start: 0, end: text.length }, lines.join('\n'));
  return [{ title: `Rewrite as %%${successor.markup}`, edits: [edit], isPreferred: true }];
}

function relationsAsTurtle(wiki: Wiki, id: BlockId): string | undefined {
  const { text } = blockOf(wiki, id);
  const { statements, problems } = readingOf(wiki, id);
  if (problems.some(({ code }) => code.severity === 'error')) return undefined;
  const write = (node: Node): string => inTurtle(node, text.slice(node.start, node.end));
  return statements
    .map(({ subject, predicate, object }) => `${[subject, predicate, object].map(write).join(' ')} .`)
    .join('\n');
}

/** A server's Turtle has no comments, so the lines that have one are quoted above the block. */
function commentedLines({ content }: Block): string[] {
  const lines = split(content, '\n')
    .map(trimmed)
    .filter((line) => (entriesIn(line)[0]?.text ?? '') !== line.text);
  return lines.length === 0 ? [] : ['{{{', ...lines.map(({ text }) => text), '}}}'];
}

/** Spells out what `%%Relation` implies: the prefix `lns`, and the type of a number. */
function inTurtle(node: Node, written: string): string {
  if (node.type === 'name') return /^[^"]*[:<]/.test(written) ? written : `lns:${written}`;
  const isImplied = node.type === 'literal' && node.datatype?.type === 'iri' && !written.includes('^^');
  return isImplied ? `${written}^^${node.datatype.iri.replace(XSD, 'xsd:')}` : written;
}

function constructAsSelect({ text, content }: Block): string | undefined {
  const tokens = tokensOf(content);
  const form = queryFormIn(tokens);
  const [open, ...rest] = form ? tokens.slice(tokens.indexOf(form) + 1) : [];
  const close = rest.find((token) => token.text === '}');
  if (!form || !isKeyword(form, 'CONSTRUCT') || open?.text !== '{' || !close) return undefined;
  const template = text
    .slice(open.end, close.start)
    .trim()
    .replace(/(?<!\s)\s+\.$/, '');
  return `${text.slice(content.start, form.start)}SELECT *${text.slice(close.end, content.end)}\n@construct: ${template}`;
}

export function moderniseAnnotation(wiki: Wiki, fault: Fault): Fix[] {
  const around = blockAround(wiki, fault);
  const annotation = around?.node.block.annotations.find(({ name }) => name.start === around.span.start);
  if (!around || !annotation) return [];
  const { id, node } = around;
  if (annotation.name.text.toLowerCase() === 'uses') {
    const edit = editInBlock(wiki, id, annotation.name, 'package');
    return [{ title: replacementTitle('@package'), edits: [edit], isPreferred: true }];
  }
  // Not preferred: its value goes with it, and may be needed elsewhere.
  const removal = editInBlock(wiki, id, withGapBefore(node.block, annotation), '');
  return [{ title: `Remove @${annotation.name.text}`, edits: [removal] }];
}

function withGapBefore({ text }: Block, { start, end }: Span): Span {
  return { start: text.slice(0, start).trimEnd().length, end };
}

/** For an old name that comes with annotations of its own. */
export function renameLegacyMarkup(wiki: Wiki, fault: Fault): Fix[] {
  const around = blockAround(wiki, fault);
  if (!around || fault.replacement !== undefined) return [];
  const { id, node, span } = around;
  const markup = markupNamed(wiki, node.block.markup);
  if (!markup || span.start !== node.block.writtenName.start) return [];
  const outdated = node.block.annotations.filter((one) => !takesAnnotation(markup, one));
  const names = listed(
    outdated.map(({ name }) => `@${name.text}`),
    'and',
  );
  const removals = outdated.map((one) => editInBlock(wiki, id, withGapBefore(node.block, one), ''));
  const edits = [editInBlock(wiki, id, span, markup.name), ...removals];
  return [{ title: `${replacementTitle(markup.name)}, and remove ${names}`, edits, isPreferred: true }];
}

export function renameQuestionTree(wiki: Wiki, { file, start, end, replacement }: Fault): Fix[] {
  if (replacement !== undefined || textOf(wiki, file).slice(start, end).toLowerCase() !== 'questiontree') return [];
  return [{ title: replacementTitle('Question'), edits: [{ file, start, end, text: 'Question' }], isPreferred: true }];
}
