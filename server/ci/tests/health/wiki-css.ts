import { annotationValues } from '../../../markup/block';
import { pluginName } from '../../../markup/directives';
import { parse } from '../../../markup/parse';
import { sliceAt, unquoted, type Slice, type Span } from '../../../markup/text';
import { walk, type Node, type Parameter, type Style } from '../../../markup/tree';
import { quoted } from '../../../runtime/words';
import { attachmentsOf } from '../../../wiki/attachments';
import { textOf } from '../../../wiki/inputs';
import { lazy } from '../../../wiki/memo/background';
import { query, sameData, type Wiki } from '../../../wiki/memo/query';
import { attachmentFoldersOf, pageAt } from '../../../wiki/pages';
import { placeInFile } from '../../../wiki/places';
import { dialectOf } from '../../../wiki/trees';
import { articleKind } from '../../objects';
import type { TestFinding } from '../../test';
import { byFile, healthTest, unreadable } from './health-test';

const syntax = lazy(() => import('./css-syntax'));

/** Spares most pages a second parse. */
const MAY_HAVE_CSS = /%%[^\s(]{0,200}\(|style|add-css/i;

export const wikiCss = healthTest({
  name: 'Wiki:Css',
  description:
    "Fails for each syntax error in the page's inline styles, in its `%%add-css` sections and in its attached `.css` files.",
  object: articleKind,
  find: byFile((wiki, file) => {
    const page = pageAt(wiki, file)?.name;
    const attachments = page !== undefined && attachmentFoldersOf(wiki).has(page) ? attachmentsOf(wiki, page) : [];
    return [
      ...embeddedFindings(wiki, file),
      ...attachments.filter(({ name }) => /\.css$/i.test(name)).flatMap((sheet) => sheetFindings(wiki, sheet.file)),
    ];
  }),
});

const sheetFindings = query(
  (wiki, file: string) => unreadable(wiki, file) ?? check(wiki, file, sliceAt(0, textOf(wiki, file)), 'sheet'),
  sameData,
);

function check(wiki: Wiki, file: string, css: Slice, form: 'sheet' | 'declarations'): TestFinding[] {
  return syntax(wiki)
    .cssFaults(css.text, form)
    .map(({ start, end, message }) => ({
      message: `Invalid CSS in ${quoted(css.text.slice(start, end))}: ${message}.`,
      place: placeInFile(file, { start: css.start + start, end: css.start + end }),
    }));
}

function embeddedFindings(wiki: Wiki, file: string): TestFinding[] {
  const text = textOf(wiki, file);
  if (!MAY_HAVE_CSS.test(text)) return [];
  // By their start, since a style that goes on in the next paragraph has a node in each.
  const styles = new Map<number, Slice>();
  const sheets = new Map<Style, Span>();
  walk(parse(text, dialectOf(wiki)).children, (node) => {
    for (const style of stylesOf(node)) if (!style.text.includes('{$')) styles.set(style.start, style);
    if ((node.kind === 'section' || node.kind === 'styled') && node.style.classes.includes('add-css'))
      sheets.set(node.style, { start: sheets.get(node.style)?.start ?? node.start, end: node.end });
  });
  return [
    ...[...styles.values()].flatMap((style) => check(wiki, file, style, 'declarations')),
    ...[...sheets.values()].flatMap(({ start, end }) => {
      const source = text.slice(start, end);
      return source.includes('{$') ? [] : check(wiki, file, sliceAt(start, withoutWikiMarkup(source)), 'sheet');
    }),
  ];
}

/** An `%%add-css` section's CSS, with each character where it was. */
function withoutWikiMarkup(section: string): string {
  const blank = (markup: string): string => ' '.repeat(markup.length);
  return section
    .replace(/^[^\S\n]*%%\S*|(?:\/%|%%)\s*$|\[\{[^\n]{0,500}?\}\]|(?<!\\)\\\\+$|~(?=[_'~[{|-])/gm, blank)
    .replace(/\{\{\{([^]*?)(\}\}\}(?!\})|$)|\[\[/g, (_, code?: string, end: string = '') =>
      code === undefined ? ' [' : `   ${code}${blank(end)}`,
    )
    .replace(/(?<=url\()\[[^\]\n]{1,500}\]/g, (link) => 'x'.repeat(link.length));
}

function stylesOf(node: Node): Slice[] {
  const among = (parameters: readonly Parameter[]): Slice[] =>
    parameters.filter(({ name }) => name.text === 'style').map(({ value }) => value);
  switch (node.kind) {
    case 'section':
    case 'styled':
      return node.style.css ? [node.style.css] : [];
    case 'link':
      return among(node.attributes);
    case 'plugin':
      return ['Image', 'InsertPage'].includes(pluginName(node)) ? among(node.parameters) : [];
    case 'markup':
      return (node.state === 'active' && node.block.markup === 'Image' ? annotationValues(node.block, 'style') : [])
        .map(unquoted)
        .map(({ start, text }) => sliceAt(node.start + start, text));
    default:
      return [];
  }
}
