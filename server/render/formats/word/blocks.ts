/** A page's blocks as Word's paragraphs and tables. */
import { BorderStyle, Paragraph, Table, TableCell, TableRow, WidthType, type IParagraphOptions } from 'docx';
import {
  classesOf,
  element,
  elementsWhere,
  isBlock,
  joined,
  mapRuns,
  piecesOf,
  textIn,
  type Element,
  type Piece,
} from '../../document/content';
import { contentsDepthOf } from '../../document/outline';
import { styleLook, type Runs, type RunSetting } from './runs';
import { COLORS, INDENT, LIST_LEVELS, shade, TEXT_WIDTH } from './styles';

type WordBlock = Paragraph | Table;

interface Setting extends RunSetting {
  readonly paragraph: IParagraphOptions;
  /** How many lists and definitions lie around it. */
  readonly depth: number;
  /** The bullet or number that the next paragraph takes. */
  readonly mark?: { numbering?: IParagraphOptions['numbering'] };
}

/** By tag, and by class after a dot. */
const PARAGRAPHS = new Map<string, IParagraphOptions>([
  ...['label', 'summary', 'dt', '.markup-title'].map((key) => [key, { style: 'Label' }] as const),
  ...['caption', 'figcaption', '.markup-notes', '.include-source'].map((key) => [key, { style: 'Caption' }] as const),
  ...['.document-project', '.document-author', '.document-version'].map((key) => [key, { style: 'Subtitle' }] as const),
  ...['blockquote', '.quote', '.commentbox'].map((key) => [key, { style: 'Quote' }] as const),
  ...['figure', '.center'].map((key) => [key, { alignment: 'center' }] as const),
  ['pre', { style: 'Code' }],
  ['.document-title', { style: 'Title' }],
  ['.information', { style: 'Information' }],
  ['.warning', { style: 'Warning' }],
  ['.error', { style: 'Error' }],
]);

const LINE = { style: BorderStyle.SINGLE, size: 4, color: COLORS.line };
/** Word refuses a table with more. */
const MAX_COLUMNS = 63;

export class Blocks {
  private lists = 0;

  /** `topLevel` is the level of the page's largest heading, which becomes Heading 1. */
  constructor(
    private readonly runs: Runs,
    private readonly topLevel: number,
  ) {}

  of(
    pieces: readonly Piece[],
    setting: Setting = { look: {}, width: TEXT_WIDTH, paragraph: {}, depth: 0 },
  ): WordBlock[] {
    return mapRuns(
      pieces,
      (run) => [this.paragraph(withoutLeadingSpace(run), setting)],
      (one) => this.block(one, setting),
    ).flat();
  }

  private paragraph(pieces: readonly Piece[], setting: Setting, id?: string): Paragraph {
    const { paragraph, depth, mark } = setting;
    const numbering = mark?.numbering;
    if (mark) mark.numbering = undefined;
    const indent = depth > 0 && !numbering ? { left: INDENT * depth } : undefined;
    return new Paragraph({
      ...paragraph,
      numbering,
      indent,
      children: this.runs.marked(id, this.runs.of(pieces, setting)),
    });
  }

  private block(one: Element, outer: Setting): WordBlock[] {
    const { tag, children, outline } = one;
    const classes = classesOf(one);
    const paragraph = [tag, ...classes.map((name) => `.${name}`)].reduce(
      (all, key) => ({ ...all, ...PARAGRAPHS.get(key) }),
      outer.paragraph,
    );
    const setting = { ...outer, paragraph, look: { ...outer.look, ...styleLook(one) } };
    if (one.drawing)
      return [new Paragraph({ ...paragraph, keepNext: true, children: this.runs.picture(one, setting) })];
    if (/^h\d$/.test(tag)) {
      const style = outline ? `Heading${Math.min(outline.level - this.topLevel + 1, 6)}` : 'Label';
      return [this.paragraph(children, { ...setting, paragraph: { style } }, one.attributes.id)];
    }
    if (classes.includes('rule')) {
      const clauses = elementsOf(children).map((clause) => element('span', clause.attributes, clause.children));
      return [this.paragraph(piecesOf(joined(clauses, element('br'))), setting)];
    }
    if (classes.includes('title-block')) return [...this.of(children, setting), rule(COLORS.accent)];
    switch (tag) {
      case 'hr':
        return [rule(COLORS.line)];
      case 'pre':
        return [this.paragraph(withoutLastLineEnd(children), { ...setting, keepsLines: true })];
      case 'ul':
      case 'ol':
        return this.list(one, setting);
      case 'dd':
        return this.of(children, { ...setting, depth: setting.depth + 1 });
      case 'table':
        return classes.includes('imageplugin') ? this.framedImage(one, setting) : this.table(one, setting);
      default:
        return this.of(children, setting);
    }
  }

  private list({ tag, children }: Element, setting: Setting): WordBlock[] {
    // Each numbered list is an instance of its own, so that it starts at 1.
    const numbering = {
      reference: tag,
      level: Math.min(setting.depth, LIST_LEVELS - 1),
      instance: tag === 'ol' ? ++this.lists : 0,
    };
    return elementsOf(children).flatMap((item) => {
      const depth = contentsDepthOf(item);
      if (depth !== undefined) return this.contentsEntry(item, depth, setting);
      const paragraph = { style: 'ListParagraph', ...setting.paragraph };
      return this.of(item.children, { ...setting, paragraph, depth: setting.depth + 1, mark: { numbering } });
    });
  }

  private contentsEntry({ children }: Element, depth: number, setting: Setting): Paragraph {
    const [link] = elementsWhere(children, ({ attributes }) => attributes.href?.startsWith('#'));
    return new Paragraph({
      style: 'Contents',
      indent: { left: INDENT * (depth - 1) },
      tabStops: [{ type: 'right', position: setting.width, leader: 'dot' }],
      children: [...this.runs.of(children, setting), ...(link ? this.runs.pageNumberOf(link) : [])],
    });
  }

  private framedImage({ attributes, children }: Element, setting: Setting): WordBlock[] {
    const alignment = /margin-left: auto/.test(attributes.style ?? '')
      ? 'center'
      : /float: right/.test(attributes.style ?? '')
        ? 'right'
        : setting.paragraph.alignment;
    // The caption comes first in the table, but is shown below.
    return this.of(children.toReversed(), { ...setting, paragraph: { ...setting.paragraph, alignment } });
  }

  private table({ children }: Element, setting: Setting): WordBlock[] {
    const parts = elementsOf(children);
    const rows = parts.filter(({ tag }) => tag === 'tr').map((row) => elementsOf(row.children));
    const count = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
    if (count === 0 || count > MAX_COLUMNS) return this.of(children, setting);
    const needs = Array.from({ length: count }, (_, at) =>
      rows.reduce((most, cells) => Math.max(most, Math.min(textIn(cells[at]?.children ?? []).length + 4, 44)), 10),
    );
    const total = needs.reduce((sum, need) => sum + need);
    const widths = needs.map((need) => Math.floor((setting.width * need) / total));
    const cellOf = (cell: Element | undefined, width: number): TableCell => {
      const isHead = cell?.tag === 'th';
      const alignment = cell && classesOf(cell).includes('number') ? 'right' : undefined;
      const inner = {
        look: isHead ? { bold: true } : {},
        width,
        paragraph: { style: 'TableText', alignment },
        depth: 0,
      } as const;
      return new TableCell({
        width: { size: width, type: WidthType.DXA },
        shading: isHead ? shade(COLORS.surface) : undefined,
        children: this.of(cell?.children ?? [], inner),
      });
    };
    const table = new Table({
      width: { size: setting.width, type: WidthType.DXA },
      columnWidths: widths,
      margins: { left: 100, right: 100 },
      borders: { top: LINE, bottom: LINE, left: LINE, right: LINE, insideHorizontal: LINE, insideVertical: LINE },
      rows: rows.map(
        (cells, index) =>
          new TableRow({
            tableHeader: (index === 0 && cells.every(({ tag }) => tag === 'th')) || undefined,
            children: widths.map((width, at) => cellOf(cells[at], width)),
          }),
      ),
    });
    // Without a paragraph between them, Word joins two tables into one.
    const gap = new Paragraph({ spacing: { after: 0, line: 140, lineRule: 'auto' } });
    return [
      table,
      gap,
      ...this.of(
        parts.filter(({ tag }) => tag === 'caption'),
        setting,
      ),
    ];
  }
}

function rule(color: string): Paragraph {
  return new Paragraph({
    border: { bottom: { ...LINE, color } },
    spacing: { after: 240, line: 120, lineRule: 'auto' },
  });
}

function elementsOf(pieces: readonly Piece[]): Element[] {
  return pieces.filter((piece): piece is Element => isBlock(piece));
}

function withoutLeadingSpace([first = '', ...rest]: readonly Piece[]): Piece[] {
  return [typeof first === 'string' ? first.replace(/^[ \t\n]+/, '') : first, ...rest];
}

function withoutLastLineEnd(pieces: readonly Piece[]): Piece[] {
  return pieces.map((piece, index) =>
    typeof piece === 'string' && index === pieces.length - 1 ? piece.trimEnd() : piece,
  );
}
