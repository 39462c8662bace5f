/** The third phase of parsing: nests the flat tokens. */
import { MAX_NESTING, syntaxCodes } from './codes';
import { problem } from './problem';
import { RunningText, type Effect, type Growing, type Holder } from './running-text';
import type { Source } from './source';
import { lineEnd, sliceAt, trimmed, type Span } from './text';
import type { StyleOpener, Token } from './tokens';
import type { Definition, Flow, Heading, Inline, List, ListItem, Node, Section, Table, TableRow } from './tree';

const LINE_MARKS = new Set<Token['type']>(['heading', 'item', 'row', 'term', 'rule', 'blank-line']);

export function buildTree(tokens: readonly Token[], source: Source): Flow[] {
  const builder = new TreeBuilder(source);
  for (const token of tokens) builder.add(token);
  closeSpans(builder.root);
  return builder.root;
}

class TreeBuilder {
  readonly root: Flow[] = [];
  private readonly text = new RunningText();
  private readonly sections: Growing<Section>[] = [];
  /** What each style that is open became; undefined past the nesting limit. */
  private readonly styles: (Effect | Growing<Section> | undefined)[] = [];
  private lists: Growing<List>[] = [];
  private table: Growing<Table> | undefined;
  private row: Growing<TableRow> | undefined;
  private definition: Growing<Definition> | undefined;
  private within: 'nothing' | 'paragraph' | 'item' | 'one-line' = 'nothing';
  /** The line end just read, while it is not known whether the text goes on. */
  private lineBreak: Span | undefined;
  private tooDeep = false;

  constructor(private readonly source: Source) {}

  add(token: Token): void {
    if (this.lineBreak) this.beginLine(token, this.lineBreak);
    switch (token.type) {
      case 'line-end':
        this.lineBreak = token;
        return;
      case 'blank-line':
      case 'continuation':
        return;
      case 'heading':
        return this.addHeading(token, token.marks);
      case 'item':
        return this.addItem(token, token.marks);
      case 'row':
      case 'cell':
        return this.addCell(token, token.type === 'row', token.marks);
      case 'term':
      case 'meaning':
        return this.addDefinitionPart(token, token.type);
      case 'rule':
        return this.addFlow({ kind: 'rule', start: token.start, end: token.end });
      case 'bold':
      case 'italic':
        return this.toggle(token, token.type, this.text.find(token.type));
      case 'monospace':
        return this.toggle(token, 'monospace', undefined);
      case 'monospace-end':
        return this.switchOff(this.text.find('monospace'), token);
      case 'style':
        return this.openStyle(token);
      case 'style-end':
        return this.closeStyle(token);
      case 'node':
        return this.addNode(token.node);
    }
  }

  /** The first token of a line decides what goes on from the line before. */
  private beginLine(first: Token, lineBreak: Span): void {
    this.lineBreak = undefined;
    if (
      (this.within === 'paragraph' && !LINE_MARKS.has(first.type)) ||
      (this.within === 'item' && first.type === 'continuation')
    ) {
      if (!this.interruptsParagraph(first))
        this.text.add({ kind: 'text', start: lineBreak.start, end: lineBreak.end, value: '\n' });
      return;
    }
    const { lists, table } = this;
    this.endFlow();
    if (first.type === 'item') this.lists = lists;
    if (first.type === 'row') this.table = table;
  }

  private interruptsParagraph(token: Token): boolean {
    if (token.type === 'node') return standsAlone(token.node);
    if (token.type === 'style') return token.endsLine;
    return token.type === 'style-end' && this.styles.at(-1)?.kind === 'section';
  }

  private endFlow(): void {
    this.text.endParagraph();
    this.within = 'nothing';
    this.lists = [];
    this.table = undefined;
  }

  private addFlow(node: Flow): void {
    this.endFlow();
    (this.sections.at(-1)?.children ?? this.root).push(node);
  }

  private fill(holder: Holder, within: typeof this.within): void {
    this.text.moveTo(holder);
    this.within = within;
  }

  private needHolder(start: number): void {
    if (this.within !== 'nothing') return;
    const paragraph = { kind: 'paragraph' as const, start, end: start, children: [] };
    this.addFlow(paragraph);
    this.fill(paragraph, 'paragraph');
  }

  private addNode(node: Inline): void {
    if (standsAlone(node)) return this.addFlow(node);
    if (this.within === 'nothing' && node.kind === 'text' && node.value.trim() === '') return;
    this.needHolder(node.start);
    this.text.add(node);
  }

  private addHeading({ start, end }: Span, marks: string): void {
    const { text } = this.source;
    const title = trimmed(sliceAt(end, text.slice(end, lineEnd(text, end))));
    const level = marks.length === 3 ? 2 : marks.length === 2 ? 3 : 4;
    const heading: Growing<Heading> = { kind: 'heading', start, end, level, title, children: [] };
    this.addFlow(heading);
    this.fill(heading, 'one-line');
  }

  private addItem(mark: Span, marks: string): void {
    const { start, end } = mark;
    const depth = this.fitsNesting(marks.length - 1, mark) ? marks.length : MAX_NESTING;
    const lists = this.lists.slice(0, depth);
    if (lists.length === depth && lists.at(-1)?.ordered !== marks.endsWith('#')) lists.pop();
    const newItem = (): Growing<ListItem> => ({ kind: 'item', start, end, children: [] });
    while (lists.length < depth) {
      const ordered = (lists.length === depth - 1 ? marks.at(-1) : marks[lists.length]) === '#';
      const list: Growing<List> = { kind: 'list', start, end, ordered, children: [] };
      const parent = lists.at(-1);
      // A list that skips a level hangs in an empty item.
      if (parent?.children.length === 0) parent.children.push(newItem());
      if (parent) (parent.children.at(-1) as Growing<ListItem>).children.push(list);
      else this.addFlow(list);
      lists.push(list);
    }
    const item = newItem();
    lists.at(-1)?.children.push(item);
    this.lists = lists;
    this.fill(item, 'item');
  }

  private addCell({ start, end }: Span, startsRow: boolean, marks: string): void {
    if (!this.table) {
      const table: Growing<Table> = { kind: 'table', start, end, children: [] };
      this.addFlow(table);
      this.table = table;
    }
    if (startsRow || this.table.children.length === 0) {
      this.row = { kind: 'row', start, end, children: [] };
      this.table.children.push(this.row);
    }
    const cell = { kind: 'cell' as const, start, end, header: marks === '||', children: [] };
    this.row?.children.push(cell);
    this.fill(cell, 'one-line');
  }

  private addDefinitionPart({ start, end }: Span, kind: 'term' | 'meaning'): void {
    if (kind === 'term' || this.within !== 'one-line') {
      this.definition = { kind: 'definition', start, end, children: [] };
      this.addFlow(this.definition);
    }
    const part = { kind, start, end, children: [] };
    this.definition?.children.push(part);
    this.fill(part, 'one-line');
  }

  private toggle(mark: Span, kind: 'bold' | 'italic' | 'monospace', active: Effect | undefined): void {
    if (active) this.text.switchOff(active, mark);
    else this.switchOn({ kind }, mark);
  }

  private switchOn(effect: Effect, mark: Span): Effect | undefined {
    if (!this.fitsNesting(this.text.depth, mark)) return undefined;
    this.needHolder(mark.start);
    this.text.switchOn(effect, mark);
    return effect;
  }

  private switchOff(effect: Effect | undefined, mark: Span): void {
    if (effect) this.text.switchOff(effect, mark);
  }

  private openStyle(opener: StyleOpener): void {
    const { start, end, style } = opener;
    if (!opener.endsLine || this.within === 'one-line' || this.within === 'item') {
      this.styles.push(this.switchOn({ kind: 'styled', style }, opener));
    } else if (this.fitsNesting(this.sections.length, opener)) {
      const section: Growing<Section> = { kind: 'section', start, end, style, children: [] };
      this.addFlow(section);
      this.sections.push(section);
      this.styles.push(section);
    } else this.styles.push(undefined);
  }

  private closeStyle(mark: Span): void {
    const style = this.styles.pop();
    if (style?.kind !== 'section') return this.switchOff(style, mark);
    style.end = mark.end;
    this.sections.pop();
    this.endFlow();
  }

  private fitsNesting(depth: number, mark: Span): boolean {
    if (depth < MAX_NESTING) return true;
    if (!this.tooDeep)
      this.source.problems.push(problem(syntaxCodes.tooDeep, mark, `This is nested more than ${MAX_NESTING} deep.`));
    this.tooDeep = true;
    return false;
  }
}

function standsAlone(node: Inline): node is Inline & Flow {
  return (node.kind === 'preformatted' && node.isBlock) || (node.kind === 'markup' && node.block.form !== 'inline');
}

/** Stretches each parent over its children. */
function closeSpans(nodes: readonly Node[]): void {
  for (const node of nodes) {
    if (!('children' in node)) continue;
    closeSpans(node.children);
    (node as { end: number }).end = Math.max(node.end, node.children.at(-1)?.end ?? 0);
  }
}
