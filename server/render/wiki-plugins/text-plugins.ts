/** The plugins that shape the page's own text. */
import type { Span } from '../../markup/text';
import { Pattern } from '../../runtime/pattern';
import { quoted } from '../../runtime/words';
import { textOf } from '../../wiki/inputs';
import { treeOf } from '../../wiki/trees';
import { element, type Content, type OutlineEntry } from '../document/content';
import { imageOf, linkTo, missingLink, pageLink } from '../document/links';
import { Numbering } from '../document/outline';
import type { PluginCall, PluginRenderer, RenderContext } from '../document/renderers';
import { formatJavaDate } from './java-date';
import { findPage, isTrue, required, wholeNumber } from './parameters';

const tableOfContents: PluginRenderer = {
  name: 'TableOfContents',
  render(call) {
    const { parameters } = call;
    const start = wholeNumber(call, 'start') ?? 1;
    const fill = (headings: readonly OutlineEntry[]): Content => {
      const numbering = new Numbering();
      const counts = isTrue(parameters.get('numbered')) && !headings.some(({ number }) => number);
      const items = headings.map(({ id, text, depth, number }) => {
        const [first = 1, ...rest] = numbering.next(depth);
        const label = counts ? (parameters.get('prefix') ?? '') + [first + start - 1, ...rest].join('.') : number;
        const link = element('a', { class: 'wikipage', href: `#${id}` }, text);
        return element('li', `toclevel-${depth}`, label && [element('span', 'heading-number', label), ' '], link);
      });
      const title = element('h4', {}, parameters.get('title') ?? 'Table of Contents');
      return element('div', 'collapsebox', title, items.length > 0 && element('ul', {}, items));
    };
    return { ...element('div', 'toc'), fill };
  },
};

const ALIGNMENTS = new Map([
  ['left', 'float: left; margin-right: 1em'],
  ['right', 'float: right; margin-left: 1em'],
  ['center', 'margin-left: auto; margin-right: auto'],
]);

/** For the plugin and for `%%Image`, whose annotations have the same names. */
export function framedImage(
  source: string,
  get: (name: string) => string | undefined,
  context: RenderContext,
): Content {
  const pixels = (name: string): string | undefined => /^(\d+)(?:px)?$/.exec(get(name) ?? '')?.[1];
  const length = (name: string): string | false => !pixels(name) && !!get(name) && `${name}: ${get(name) ?? ''}`;
  const border = pixels('border');
  const style = [length('width'), length('height'), border && `border: ${border}px solid`].filter(Boolean).join('; ');
  const [caption, link] = [get('caption'), get('link')];
  const alt = get('alt') ?? caption ?? source.slice(source.lastIndexOf('/') + 1);
  const image = imageOf(
    source,
    { alt, width: pixels('width'), height: pixels('height'), id: get('id'), style },
    context,
  );
  const frame = [ALIGNMENTS.get(get('align')?.toLowerCase() ?? ''), get('style')].filter(Boolean).join('; ');
  return element(
    'table',
    { class: ['imageplugin', get('class')].filter(Boolean).join(' '), title: get('title'), style: frame },
    caption && element('caption', {}, caption),
    element('tr', {}, element('td', {}, link ? linkTo(link, image, context) : image)),
  );
}

const image: PluginRenderer = {
  name: 'Image',
  render: (call, context) => framedImage(required(call, 'src'), (name) => call.parameters.get(name), context),
};

const insertPage: PluginRenderer = {
  name: 'InsertPage',
  render(call, context) {
    const { parameters } = call;
    const name = required(call, 'page');
    const page = findPage(context, name);
    if (!page) return parameters.get('default') ?? ['There is no page ', missingLink(name), ' to insert.'];
    const whole = sectionOf(context, page.file, wholeNumber(call, 'section'));
    const maxLength = wholeNumber(call, 'maxlength') ?? -1;
    const isCut = maxLength >= 0 && whole.end - whole.start > maxLength;
    const span = isCut ? { start: whole.start, end: whole.start + maxLength } : whole;
    return element(
      'div',
      { class: ['inserted-page', parameters.get('class')].filter(Boolean).join(' '), style: parameters.get('style') },
      context.embed({ file: page.file, span, page: page.name }),
      isCut && element('p', {}, pageLink(page, 'More…')),
    );
  },
};

/** Sections are divided by rules, and counted from 1. */
function sectionOf(context: RenderContext, file: string, number: number | undefined): Span {
  const { wiki } = context;
  const { length } = textOf(wiki, file);
  if (number === undefined || number < 1) return { start: 0, end: length };
  context.spend(length);
  const rules = treeOf(wiki, file).children.filter(({ kind }) => kind === 'rule');
  if (number > rules.length + 1) throw new Error(`the page has no section ${number}.`);
  return { start: rules[number - 2]?.end ?? 0, end: rules[number - 1]?.start ?? length };
}

/** As on a server, one condition that holds is enough. The reader is taken to be anonymous. */
function holds({ parameters }: PluginCall, context: RenderContext): boolean {
  const isReader = (key: string, ...own: string[]): boolean =>
    (parameters.get(key)?.split('|') ?? []).some(
      (name) => own.includes(name.replace(/^!/, '')) !== name.startsWith('!'),
    );
  const pattern = (key: string): Pattern | undefined => {
    const source = parameters.get(key);
    const problem = source === undefined ? undefined : Pattern.problemWith(source);
    if (problem !== undefined) throw new Error(`${quoted(source ?? '')} is no regular expression: ${problem}.`);
    return source === undefined ? undefined : new Pattern(source);
  };
  const fits = (value: string | undefined): boolean =>
    (parameters.has('exists') && isTrue(parameters.get('exists')) === (value !== undefined)) ||
    (value !== undefined && (!!pattern('contains')?.occursIn(value) || !!pattern('is')?.matchesWhole(value)));
  const [pageName, variable] = [parameters.get('page'), parameters.get('var')];
  const page = pageName === undefined ? undefined : findPage(context, pageName);
  const text = page && textOf(context.wiki, page.file).trim();
  if (parameters.has('contains') || parameters.has('is')) context.spend(text?.length ?? 0);
  return (
    isReader('group', 'All', 'Anonymous') ||
    isReader('user') ||
    isReader('ip') ||
    (pageName !== undefined && fits(text)) ||
    (variable !== undefined && fits(context.variable(variable)))
  );
}

const ifPlugin: PluginRenderer = {
  name: 'IfPlugin',
  render: (call, context) => holds(call, context) && call.renderBody(),
};

const counter: PluginRenderer = {
  name: 'Counter',
  render(call, { assigned }) {
    const name = ['counter', call.parameters.get('name')].filter(Boolean).join('-');
    const value = wholeNumber(call, 'start') ?? Number(assigned.get(name) ?? 0) + (wholeNumber(call, 'increment') ?? 1);
    assigned.set(name, String(value));
    return isTrue(call.parameters.get('showResult') ?? 'true') && String(value);
  },
};

const currentTime: PluginRenderer = {
  name: 'CurrentTimePlugin',
  render: ({ parameters }, { surroundings: { now = new Date() } }) =>
    formatJavaDate(now, parameters.get('format') ?? 'HH:mm:ss dd-MMM-yyyy zzzz'),
};

export const textPlugins = [tableOfContents, image, insertPage, ifPlugin, counter, currentTime];
