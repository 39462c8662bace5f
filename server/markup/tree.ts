/** The syntax tree of a page. It depends on that page's text alone. */
import type { Block } from './block';
import type { Problem } from './problem';
import type { Slice, Span } from './text';

export interface Tree {
  readonly children: readonly Flow[];
  /** All `%%` blocks in the order of the text, wherever they stand in the tree. */
  readonly blocks: readonly MarkupNode[];
  readonly problems: readonly Problem[];
}

/** What stands on lines of its own. */
export type Flow = Paragraph | Heading | List | Definition | Table | Rule | Section | Preformatted | MarkupNode;

/** What stands in running text. */
export type Inline =
  | Text
  | Emphasis
  | StyledText
  | Preformatted
  | LineBreak
  | Link
  | Plugin
  | Variable
  | PageAttribute
  | AccessRule
  | MarkupNode;

export type Node = Flow | Inline | ListItem | TableRow | TableCell | DefinitionPart;

interface Parent<Kind extends string, Child> extends Span {
  readonly kind: Kind;
  readonly children: readonly Child[];
}

export type Paragraph = Parent<'paragraph', Inline>;

export interface Heading extends Parent<'heading', Inline> {
  /** As in HTML: `!!!` is 2, `!` is 4. */
  readonly level: 2 | 3 | 4;
  /** As written, without the marks. */
  readonly title: Slice;
}

export interface List extends Parent<'list', ListItem> {
  readonly ordered: boolean;
}
export type ListItem = Parent<'item', Inline | List>;

/** Its children are the term and the meaning. */
export type Definition = Parent<'definition', DefinitionPart>;
export type DefinitionPart = Parent<'term' | 'meaning', Inline>;

export type Table = Parent<'table', TableRow>;
export type TableRow = Parent<'row', TableCell>;
export interface TableCell extends Parent<'cell', Inline> {
  readonly header: boolean;
}

export interface Rule extends Span {
  readonly kind: 'rule';
}

export interface Style {
  readonly classes: readonly string[];
  readonly css?: Slice;
}

/** A style around whole lines: a `div`. */
export interface Section extends Parent<'section', Flow> {
  readonly style: Style;
}

/** A style in running text: a `span`. One that goes on in the next paragraph has a node in each. */
export interface StyledText extends Parent<'styled', Inline> {
  readonly style: Style;
}

export interface Text extends Span {
  readonly kind: 'text';
  /** With `~` and `[[` escapes resolved; entities such as `&copy;` are as written. */
  readonly value: string;
}

export interface Emphasis extends Span {
  readonly kind: 'bold' | 'italic' | 'monospace';
  readonly children: readonly Inline[];
}

/** `{{{ }}}` */
export interface Preformatted extends Span {
  readonly kind: 'preformatted';
  readonly value: string;
  /** Opened at a line start: a `pre`. */
  readonly isBlock: boolean;
}

export interface LineBreak extends Span {
  readonly kind: 'break';
  readonly clearsFloats: boolean;
}

export interface Link extends Span {
  readonly kind: 'link';
  /** What the text alone can tell. A `local` target is a page, an attachment or an interwiki reference. */
  readonly form: 'external' | 'footnote' | 'footnote-reference' | 'local' | 'empty';
  readonly target: Slice;
  readonly label?: Slice;
  readonly attributes: readonly Parameter[];
  /** A CamelCase word or URL without brackets. */
  readonly bare?: true;
}

export interface Parameter {
  readonly name: Slice;
  /** Its span lies inside any quotes, and its text has escapes resolved. */
  readonly value: Slice;
}

/** Its children are the parsed body, for the plugins that show their body as wiki text. */
export interface Plugin extends Parent<'plugin', Flow> {
  /** As written, with any Java package. */
  readonly name: Slice;
  /** The first argument of `KnowWEPlugin`. */
  readonly handler?: Slice;
  readonly parameters: readonly Parameter[];
  readonly body?: Slice;
}

export interface Variable extends Span {
  readonly kind: 'variable';
  readonly name: Slice;
}

/** `[{SET name='value'}]` */
export interface PageAttribute extends Span, Parameter {
  readonly kind: 'attribute';
}

export interface AccessRule extends Span {
  readonly kind: 'access';
  readonly keyword: Slice;
  readonly action: Slice;
  readonly names: readonly Slice[];
}

export interface MarkupNode extends Span {
  readonly kind: 'markup';
  /** Only an `active` block is compiled and checked; `off` is `%%Off:Name`. */
  readonly state: 'active' | 'off' | 'unknown';
  readonly block: Block;
}

/** Visits the nodes and all below them, parents first. */
export function walk(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    if ('children' in node) walk(node.children, visit);
  }
}

/** The words without their markup, as a heading's id uses them. */
export function plainText(nodes: readonly Node[]): string {
  let text = '';
  walk(nodes, (node) => {
    if (node.kind === 'text' || node.kind === 'preformatted') text += node.value;
    else if (node.kind === 'link') text += (node.label ?? node.target).text;
  });
  return text;
}
