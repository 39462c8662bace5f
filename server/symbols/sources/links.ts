/** Headings, and the pages, headings and attachments that links, plugins and annotations name. */
import { sliceAt, subSlice, trimmed, type Slice } from '../../markup/text';
import { walk, type Link } from '../../markup/tree';
import { followAliases } from '../../wiki/aliases';
import { homePageOf } from '../../wiki/articles';
import { findHeading, headingNodesOf, headingsOf, type HeadingEntry } from '../../wiki/headings';
import { textOf } from '../../wiki/inputs';
import { mentionsOf, type Mention } from '../../wiki/link-graph';
import { resolveTarget } from '../../wiki/links';
import type { Wiki } from '../../wiki/memo/query';
import { decodeName, formEncode, wikify } from '../../wiki/names';
import { factsOf } from '../../wiki/page-facts';
import { pageNamed } from '../../wiki/pages';
import type { Occurrence, SymbolOf } from '../symbol';
import { addressIn, pageIn } from './addresses';
import { occurrenceIn, plainField, type Field } from './field';
import { escapePattern, namesInPattern } from './patterns';
import { wordsOfTitle } from './titles';

export function headingSymbol(file: string, { text, anchor }: HeadingEntry): SymbolOf<'heading'> {
  return { kind: 'heading', name: text, file, anchor };
}

export function headingOccurrences(wiki: Wiki, file: string): Occurrence[] {
  return headingNodesOf(wiki, file)
    .filter(({ text }) => text !== '')
    .map((heading) => {
      const { title } = heading.node;
      return occurrenceIn(plainField(title), title, headingSymbol(file, heading), { role: 'definition' });
    });
}

export function linkOccurrences(wiki: Wiki, file: string): Occurrence[] {
  const mentions = mentionsOf(wiki, file);
  if (mentions.length === 0) return [];
  const from = homePageOf(wiki, file);
  const text = textOf(wiki, file);
  const special = specialFieldsOf(wiki, file);
  return mentions.flatMap((mention) => {
    const value = sliceAt(mention.start, text.slice(mention.start, mention.end));
    return occurrencesOfMention(wiki, from, special.get(value.start)?.(value) ?? plainField(value), mention);
  });
}

/** By the offset of their value: the fields that do not take a name as it is. */
function specialFieldsOf(wiki: Wiki, file: string): Map<number, (value: Slice) => Field> {
  const { inlines, headings } = factsOf(wiki, file);
  const text = textOf(wiki, file);
  const fields = new Map<number, (value: Slice) => Field>();
  for (const node of inlines) {
    if (node.kind === 'link' && node.bare && node.form === 'local') fields.set(node.target.start, camelCaseField);
    if (node.kind !== 'plugin') continue;
    for (const { value } of node.parameters) {
      const hasQuotes = /['"]/.test(text.charAt(value.start - 1));
      fields.set(value.start, (written) => parameterField(written, hasQuotes));
    }
  }
  walk(headings, (node) => {
    if (node.kind === 'link' && node.form === 'local' && !node.label)
      fields.set(node.target.start, (value) => labelKeepingField(node, value));
  });
  return fields;
}

function camelCaseField(value: Slice): Field {
  return plainField(value, (name) => (/^(?:\p{Lu}+\p{Ll}+){2,}$/u.test(name) ? name : `[${name}]`));
}

function parameterField(value: Slice, hasQuotes: boolean): Field {
  return {
    ...plainField(value, (text) => (hasQuotes || /^[\p{L}\p{N}.-]+$/u.test(text) ? text : `'${text}'`)),
    escape: (name) => name.replace(/['\\]/g, '\\$&'),
  };
}

/** A link's words are part of its heading's anchor, which other pages rely on. */
function labelKeepingField(link: Link, value: Slice): Field {
  return plainField(value, (target) => (link.bare ? `[${value.text}|${target}]` : `${value.text}|${target}`));
}

function occurrencesOfMention(wiki: Wiki, from: string, field: Field, { kind, text }: Mention): Occurrence[] {
  const { value } = field;
  if (kind === 'pages') return namesInPattern(field, (one, part, name) => pageIn(one, part, pageNamed(wiki, name)));
  if (kind === 'attachments') return addressIn(wiki, from, { ...field, escape: escapePattern }, value);
  const unescape = (written: string): string => (field.escape ? written.replace(/\\(.)/g, '$1') : written);
  if (kind !== 'attachment') return targetIn(wiki, from, field, text, unescape);
  if (unescape(value.text) === text) return addressIn(wiki, from, field, value, unescape);
  // `@design` may leave out the extension.
  if (`${value.text}.css` === text) {
    const escape = (name: string): string => name.replace(/\.css$/, '');
    return addressIn(wiki, from, { ...field, escape }, value, () => text);
  }
  const address = /(?:^|\/)attach\/([^?#]+)/d.exec(value.text)?.indices?.[1];
  if (!address) return [];
  return addressIn(wiki, from, { ...field, escape: formEncode }, subSlice(value, ...address), decodeName);
}

function targetIn(wiki: Wiki, from: string, field: Field, text: string, read: (text: string) => string): Occurrence[] {
  const { value } = field;
  const target = resolveTarget(wiki, from, text);
  if (target.kind === 'attachment' || (target.kind === 'missing' && text.includes('/')))
    return addressIn(wiki, from, field, value, read);
  if (target.kind !== 'page') return [];
  if (target.heading === undefined) return pageIn(field, value, target.page);

  const hash = value.text.indexOf('#');
  const found = pageIn(field, trimmed(subSlice(value, 0, hash)), target.page);
  const { file } = followAliases(wiki, target.page);
  const written = trimmed(subSlice(value, hash + 1));
  const heading = written.text === '' ? undefined : findHeading(headingsOf(wiki, file), target.heading);
  if (!heading) return found;
  const isCamelCase = written.text === heading.anchor && !written.text.startsWith(heading.text);
  const spell = (title: string): string => {
    const words = wordsOfTitle(wiki, title);
    // A repeated heading keeps its number for as long as it stays a repeat.
    const repeat = wikify(words) === wikify(heading.text) ? heading.anchor.slice(wikify(words).length) : '';
    return (isCamelCase || /[[\]|#]/.test(words) ? wikify(words) : words) + repeat;
  };
  return [...found, occurrenceIn(field, written, headingSymbol(file, heading), { spell })];
}
