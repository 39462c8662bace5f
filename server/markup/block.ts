import { finderBy } from '../runtime/finder';
import { sliceAt, subSlice, trimmed, unquoted, type Slice, type Span } from './text';

/**
 * One `%%` block. All its offsets count from the start of its own text, so it stays equal when the prose around it is
 * edited, and nothing that was derived from it is computed again.
 */
export interface Block {
  /** The registered name, whatever letter case or alias was written. */
  readonly markup: string;
  readonly writtenName: Slice;
  readonly form: 'multi-line' | 'single-line' | 'inline';
  readonly text: string;
  /** What stands before the annotations, trimmed. */
  readonly content: Slice;
  readonly annotations: readonly Annotation[];
}

export interface Annotation extends Span {
  /** As written, without the `@`. */
  readonly name: Slice;
  /** Trimmed; quotes are part of it. */
  readonly value: Slice;
}

/** What the parser needs to know of a markup. */
export interface MarkupSyntax {
  readonly name: string;
  /** Stands in running text. */
  readonly inline?: boolean;
  /** Takes no content, so its opener alone is a whole block. */
  readonly contentless?: boolean;
  /** Words after `@` that belong to the content, such as Turtle's `prefix`. */
  readonly directives?: readonly string[];
}

/** Every value of an annotation; names ignore case. */
export function annotationValues(block: Block, name: string): Slice[] {
  const wanted = name.toLowerCase();
  return block.annotations.filter((one) => one.name.text.toLowerCase() === wanted).map((one) => one.value);
}

const annotationNamed = finderBy<Annotation>(({ name }) => name.text.toLowerCase());

/** The value of a single-valued annotation: the first. */
export function annotationValue(block: Block, name: string): Slice | undefined {
  return block.annotations[annotationNamed(block.annotations, name.toLowerCase())]?.value;
}

/** The same without its quotes. */
export function annotationText(block: Block, name: string): string | undefined {
  const value = annotationValue(block, name);
  return value && unquoted(value).text;
}

/** `%%Name`, where a problem with the block as a whole is shown. */
export function openerSpan(block: Block): Span {
  return { start: 0, end: block.writtenName.end };
}

const AT_LINE_START = /@(?<=(?:^|\n)[^\S\n]*@)([A-Za-z][\w-]*)([^\S\n]*[:=])?/g;
const AFTER_BLANK = /(?<!\S)@([A-Za-z][\w-]*)([^\S\n]*[:=])?/g;

/** Divides what stands between a block's opener and closer. */
export function readBody(
  body: Slice,
  form: Block['form'],
  syntax?: MarkupSyntax,
): Pick<Block, 'content' | 'annotations'> {
  const heads = [...body.text.matchAll(form === 'multi-line' ? AT_LINE_START : AFTER_BLANK)].filter(
    (head) => !syntax?.directives?.includes(head[1] ?? ''),
  );
  const annotations = heads.map((head, index): Annotation => {
    const start = body.start + head.index;
    const value = trimmed(subSlice(body, head.index + head[0].length, heads[index + 1]?.index));
    return { start, end: value.end, name: sliceAt(start + 1, head[1] ?? ''), value };
  });
  return { content: trimmed(subSlice(body, 0, heads[0]?.index)), annotations };
}
