/** Where the cursor stands: in prose, in code, or in which part of which block. The text may be half typed. */
import type { Annotation, Block } from '../markup/block';
import { findLandmarks } from '../markup/landmarks';
import { parse } from '../markup/parse';
import { lineEnd } from '../markup/text';
import type { MarkupNode } from '../markup/tree';
import { blockNodesOf, markupOfBlock, type BlockId } from '../wiki/blocks';
import { compilersOf, compilersOfBlock } from '../wiki/compilers';
import { textOf } from '../wiki/inputs';
import type { AnnotationSpec, CompilerKind } from '../wiki/markup';
import type { Wiki } from '../wiki/memo/query';
import { factsOf } from '../wiki/page-facts';
import { dialectOf, markupNamed } from '../wiki/trees';

/** Patterns are matched at the end of a line, which takes quadratic time. */
export const MAX_LOOK_BACK = 1000;

export interface Site {
  readonly wiki: Wiki;
  readonly file: string;
  readonly offset: number;
  /** The cursor's line up to the cursor. In a block it starts no earlier than the content or the annotation's value. */
  readonly line: string;
  /** The rest of that line, cut off as `line` is. */
  readonly after: string;
}

export interface BlockSite extends Site {
  readonly block: Block;
  /** Absent for an inline markup that is not closed yet. */
  readonly id: BlockId | undefined;
  /** The one whose value holds the cursor. */
  readonly annotation: Annotation | undefined;
  /** The content, or the annotation's value, up to the cursor. */
  readonly before: string;
}

/** Undefined in `{{{ }}}`, in a block that is unknown or switched off, and on a block's closer. */
export function siteAt(wiki: Wiki, file: string, offset: number): Site | BlockSite | undefined {
  const text = textOf(wiki, file);
  const lineStart = Math.max(offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1, offset - MAX_LOOK_BACK);
  const site = {
    wiki,
    file,
    offset,
    line: text.slice(lineStart, offset),
    after: text.slice(offset, Math.min(lineEnd(text, offset), offset + MAX_LOOK_BACK)),
  };
  const node = factsOf(wiki, file).blocks.findLast(({ start }) => start < offset);
  if (node && reaches(node, text, offset)) {
    if (offset <= node.start + node.block.writtenName.end) return site;
    const id = [...blockNodesOf(wiki, file)].find(([, other]) => other === node)?.[0];
    return id && inBlock(site, text, node, id);
  }
  const isCode = findLandmarks(text).some(
    ({ kind, start, end }) => kind === 'preformatted' && start < offset && offset < end,
  );
  if (isCode) return undefined;
  const unclosed = site.line.includes('%%') ? unclosedInline(site) : undefined;
  return unclosed ? inBlock(site, text, unclosed, undefined) : site;
}

export function isClosed({ form, text }: Block): boolean {
  return (
    form === 'inline' || (form === 'multi-line' && /^\s*(?:\/%|%%?)$/.test(text.slice(text.lastIndexOf('\n') + 1)))
  );
}

/** A block without a closer ends with its last word, but what is typed next belongs to it. */
function reaches({ block, end }: MarkupNode, text: string, offset: number): boolean {
  if (block.form === 'inline') return offset <= end - 2;
  if (offset <= end) return true;
  const between = text.slice(end, offset);
  return !isClosed(block) && between.trim() === '' && (block.form === 'multi-line' || !between.includes('\n'));
}

function unclosedInline({ wiki, line, offset }: Site): MarkupNode | undefined {
  const node = parse(`${line}/%`, dialectOf(wiki)).blocks.at(-1);
  if (node?.block.form !== 'inline' || node.end !== line.length + 2) return undefined;
  const start = offset - line.length + node.start;
  return offset > start + node.block.writtenName.end ? { ...node, start, end: offset + 2 } : undefined;
}

function inBlock(
  site: Site,
  text: string,
  { block, start }: MarkupNode,
  id: BlockId | undefined,
): BlockSite | undefined {
  const at = site.offset - start;
  const isLong = block.form === 'multi-line';
  if (isLong && (at <= lineEnd(block.text, 0) || (isClosed(block) && at > block.text.lastIndexOf('\n'))))
    return undefined;
  const annotation = block.annotations.findLast((one) => one.start < at);
  const head = annotation?.name.end ?? (isLong ? lineEnd(block.text, 0) + 1 : block.writtenName.end);
  const written = text.slice(start + head, site.offset);
  const before = annotation || !isLong ? written.replace(/^[^\S\n]*[:=]?[^\S\n]*/, '') : written;
  const line = before.slice(before.lastIndexOf('\n') + 1).slice(-MAX_LOOK_BACK);
  const after = block.form === 'inline' ? block.text.slice(at, -2) : site.after;
  // Until its colon is typed, the cursor is on the annotation's name.
  if (annotation && written === '') return { ...site, block, id, annotation: undefined, before: '', after };
  return { ...site, block, id, annotation, before, line, after };
}

/** Those that compile the block. While none does, all of that kind: the author may set the package last. */
export function compilersAt({ wiki, id }: BlockSite, kind: CompilerKind): readonly BlockId[] {
  const own = id === undefined ? [] : compilersOfBlock(wiki, id).filter((compiler) => markupOfBlock(compiler) === kind);
  return own.length > 0 ? own : compilersOf(wiki, kind).map((compiler) => compiler.id);
}

export function annotationSpecsOf(wiki: Wiki, block: Block): [name: string, spec: AnnotationSpec][] {
  const markup = markupNamed(wiki, block.markup);
  return Object.entries(markup?.annotationsOf?.(block) ?? markup?.annotations ?? {});
}

/** With its registered spelling. */
export function specOfAnnotation(wiki: Wiki, block: Block, { name }: Annotation): [string, AnnotationSpec] | undefined {
  return annotationSpecsOf(wiki, block).find(([known]) => known.toLowerCase() === name.text.toLowerCase());
}
