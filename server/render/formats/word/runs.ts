/** Running text in Word: its looks, links and images. */
import {
  Bookmark,
  ExternalHyperlink,
  ImageRun,
  InternalHyperlink,
  PageReference,
  Tab,
  TextRun,
  type IRunOptions,
  type ParagraphChild,
} from 'docx';
import type { Wiki } from '../../../wiki/memo/query';
import { classesOf, type Element, type Piece } from '../../document/content';
import { serverAddress } from '../addresses';
import type { Bitmap } from './pictures';
import { COLORS, MONOSPACE, shade } from './styles';

/** By tag, and by class after a dot. */
const LOOKS = new Map<string, IRunOptions>([
  ['b', { bold: true }],
  ['i', { italics: true }],
  ['u', { underline: {} }],
  ...['s', '.strike'].map((key) => [key, { strike: true }] as const),
  ...['sub', '.sub'].map((key) => [key, { subScript: true }] as const),
  ...['sup', '.sup', '.footnoteref'].map((key) => [key, { superScript: true }] as const),
  ...['tt', 'code', '.inline-code'].map((key) => [key, { font: MONOSPACE, size: 20 }] as const),
  ...['.remark', '.placeholder', '.markup-kind', '.badge', '.com'].map(
    (key) => [key, { color: COLORS.muted }] as const,
  ),
  ['.small', { size: 18 }],
  ['.kwd', { bold: true, color: '7A4FC0' }],
  ['.str', { color: '27804F' }],
  ['.typ', { color: '2F6FC4' }],
  ['.error', { color: COLORS.red }],
  ['.warning', { shading: shade('FDF3DC') }],
  ['.information', { shading: shade('E8F0FC') }],
]);

const COLOR_NAMES = new Map(
  Object.entries({
    red: 'FF0000',
    green: '008000',
    blue: '0000FF',
    orange: 'FFA500',
    yellow: 'FFFF00',
    purple: '800080',
    teal: '008080',
    gray: '808080',
    grey: '808080',
    black: '000000',
    white: 'FFFFFF',
  }),
);

const MAX_IMAGE_HEIGHT = 820;
const TWIPS_PER_PIXEL = 15;

/** What the element's inline style asks for, as far as a run can show it. */
export function styleLook({ attributes: { style = '' } }: Element): IRunOptions {
  const colorOf = (property: string): string | undefined => {
    const value =
      new RegExp(String.raw`(?:^|;)\s*${property}\s*:\s*(#?\w+)`, 'i').exec(style)?.[1]?.toLowerCase() ?? '';
    if (/^#[\da-f]{3}$/.test(value)) return value.slice(1).replace(/./g, '$&$&');
    return /^#[\da-f]{6}$/.test(value) ? value.slice(1) : COLOR_NAMES.get(value);
  };
  if (style === '') return {};
  const [color, fill] = [colorOf('color'), colorOf('background(?:-color)?')];
  return {
    ...(color && { color }),
    ...(fill && { shading: shade(fill) }),
    ...(/font-weight\s*:\s*bold/i.test(style) && { bold: true }),
    ...(/font-style\s*:\s*italic/i.test(style) && { italics: true }),
  };
}

/** Without the characters that XML cannot hold. */
export function wordText(text: string): string {
  return text.replace(/[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '');
}

export interface RunSetting {
  readonly look: IRunOptions;
  /** The room for an image, in twentieths of a point. */
  readonly width: number;
  readonly keepsLines?: boolean;
}

export class Runs {
  /** Word's bookmark names are short and plain, so ids are numbered. */
  private readonly bookmarks = new Map<string, string>();

  constructor(
    private readonly wiki: Wiki,
    private readonly bitmaps: ReadonlyMap<Element, Bitmap>,
  ) {}

  of(pieces: readonly Piece[], setting: RunSetting): ParagraphChild[] {
    return pieces.flatMap((piece) =>
      typeof piece === 'string' ? textRuns(piece, setting) : this.element(piece, setting),
    );
  }

  /** Makes them the target of links to the id. */
  marked(id: string | undefined, runs: ParagraphChild[]): ParagraphChild[] {
    return id === undefined ? runs : [new Bookmark({ id: this.bookmark(id), children: runs })];
  }

  /** The number of the page that a link within the document leads to, at the next tab stop. */
  pageNumberOf({ attributes: { href = '' } }: Element): ParagraphChild[] {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- the library documents this use, but its type omits it
    return [new TextRun({ children: [new Tab()] }), new PageReference(this.bookmark(href.slice(1)))];
  }

  picture(one: Element, setting: RunSetting): ParagraphChild[] {
    const { alt, title, width: givenWidth, height: givenHeight, src } = one.attributes;
    const name = wordText(alt ?? title ?? 'Image');
    const bitmap = this.bitmaps.get(one);
    if (!bitmap) return this.element({ tag: 'a', attributes: { href: src }, children: [`[${name}]`] }, setting);
    const scale = Number(givenWidth) / bitmap.width || Number(givenHeight) / bitmap.height || 1;
    const [width, height] = [bitmap.width * scale, Number(givenHeight) || bitmap.height * scale];
    const fit = Math.min(1, setting.width / TWIPS_PER_PIXEL / width, MAX_IMAGE_HEIGHT / height);
    const transformation = { width: width * fit, height: height * fit };
    const { type, data, svg } = bitmap;
    const source = svg ? ({ type: 'svg', data: svg, fallback: { type, data } } as const) : { type, data };
    return [new ImageRun({ ...source, transformation, altText: { name, description: name } })];
  }

  private element(one: Element, outer: RunSetting): ParagraphChild[] {
    if (one.tag === 'br') return [new TextRun({ break: 1 })];
    if (one.tag === 'img') return this.picture(one, outer);
    const href = one.destination ? serverAddress(this.wiki, one.destination) : one.attributes.href;
    const address = href !== undefined && /^(?:#|https?:|ftp:|mailto:)/.test(href) ? href : undefined;
    const looks = [one.tag, ...classesOf(one).map((name) => `.${name}`)].map((key) => LOOKS.get(key));
    const look = [...looks, address ? { color: '1F63C6' } : {}, styleLook(one)].reduce<IRunOptions>(
      (all, next) => ({ ...all, ...next }),
      outer.look,
    );
    const content = classesOf(one).includes('placeholder') ? ['[', ...one.children, ']'] : one.children;
    const children = this.of(content, { ...outer, look });
    if (address === undefined) return this.marked(one.attributes.id, children);
    if (address.startsWith('#')) return [new InternalHyperlink({ anchor: this.bookmark(address.slice(1)), children })];
    return URL.canParse(address) ? [new ExternalHyperlink({ link: new URL(address).href, children })] : children;
  }

  private bookmark(id: string): string {
    const name = this.bookmarks.get(id) ?? `_Ref${this.bookmarks.size + 1}`;
    this.bookmarks.set(id, name);
    return name;
  }
}

function textRuns(text: string, { look, keepsLines }: RunSetting): TextRun[] {
  const lines = keepsLines ? text.replaceAll('\t', '    ').split('\n') : [text.replace(/[ \t\n]+/g, ' ')];
  return lines.map((line, index) => new TextRun({ ...look, text: wordText(line), break: index > 0 ? 1 : undefined }));
}
