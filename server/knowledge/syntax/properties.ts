/** `%%Property` and `%%PropertyTable` */
import type { Problem } from '../../markup/problem';
import { lineEnd, subSlice, trimmed, type Slice } from '../../markup/text';
import { propertyNamed } from '../property-names';
import { syntaxError, unportable } from './faults';
import { masked, parseName, splitOutsideQuotes, withoutComments, writeName, type Name } from './names';
import { parseTable } from './tables';

export interface PropertyOwner {
  /** Absent in `#choice`. */
  readonly term?: Name;
  readonly choice?: Name;
}

export interface PropertySyntax extends PropertyOwner {
  readonly name: Slice;
  readonly locale?: Slice;
  /** Without its quotes, as written. */
  readonly value: Slice;
  /** What the value says. */
  readonly text: string;
  /** It stands in one pair of quotes. */
  readonly isQuoted?: boolean;
}

export interface PropertiesSyntax {
  /** Those of table rows, which count as uses even if the row is empty. */
  readonly owners: readonly PropertyOwner[];
  readonly properties: readonly PropertySyntax[];
  readonly problems: readonly Problem[];
}

const LONG_QUOTE = '"""';

export function parseProperties(content: Slice): PropertiesSyntax {
  const properties: PropertySyntax[] = [];
  const problems: Problem[] = [];
  const longOpener = /\s*"""/y;
  for (let from = 0, to; from < content.text.length; from = to + 1) {
    to = lineEnd(content.text, from);
    const line = trimmed(subSlice(content, from, to));
    if (line.text === '' || line.text.startsWith('//')) continue;
    const at = masked(line.text).indexOf('=');
    if (at < 0) {
      problems.push(syntaxError(line, 'A property reads: Term.property = value.'));
      continue;
    }
    let value = valueOf(trimmed(subSlice(line, at + 1)));
    longOpener.lastIndex = line.start - content.start + at + 1;
    if (longOpener.test(content.text)) {
      const start = longOpener.lastIndex;
      const closer = content.text.indexOf(LONG_QUOTE, start);
      if (closer < 0) {
        problems.push(syntaxError(subSlice(content, start - LONG_QUOTE.length, start), 'This text is never closed.'));
        break;
      }
      const inside = subSlice(content, start, closer);
      value = { value: inside, text: inside.text };
      to = lineEnd(content.text, closer);
      const surplus = trimmed(withoutComments(subSlice(content, closer + LONG_QUOTE.length, to)));
      if (surplus.text !== '') problems.push(syntaxError(surplus, 'Each property starts on a line of its own.'));
    }
    const key = parseKey(trimmed(subSlice(line, 0, at)), line, problems);
    if (value.text.trim() === '') problems.push(syntaxError(line, 'A value is missing after "=".'));
    else if (key) properties.push({ ...key, ...value });
  }
  return { owners: [], properties, problems };
}

export function parsePropertyTable(content: Slice): PropertiesSyntax {
  const { header, rows, problems } = parseTable(content);
  const owners: PropertyOwner[] = [];
  const properties = rows.flatMap(({ cells: [first, ...cells], ...row }) => {
    if (!first?.text) {
      problems.push(syntaxError(row, 'The first cell of a row names the term.'));
      return [];
    }
    const owner = parseOwner(first, 'plain');
    owners.push(owner);
    return cells.flatMap((cell, index) => {
      const column = header[index + 1];
      return column && cell.text !== '' ? { ...owner, ...nameAndLocale(column), ...valueOf(cell) } : [];
    });
  });
  return { owners, properties, problems };
}

function valueOf(written: Slice): Pick<PropertySyntax, 'value' | 'text' | 'isQuoted'> {
  const name = parseName(withoutComments(written));
  if (!name.quoted) return { value: written, text: written.text };
  return { value: subSlice(written, 1, name.end - written.start - 1), text: name.text, isQuoted: true };
}

function parseKey(key: Slice, line: Slice, problems: Problem[]): Omit<PropertySyntax, 'value' | 'text'> | undefined {
  const [, ...parts] = splitOutsideQuotes(key, /\./g);
  const name = parts.slice(-3).find(({ text }) => propertyNamed(text)) ?? parts[0];
  const dot = name ? key.text.lastIndexOf('.', name.start - key.start - 1) : -1;
  if (!name || dot < 1) {
    problems.push(syntaxError(key.text === '' ? line : key, 'Name the term and its property, as in Fuel.prompt.'));
    return undefined;
  }
  const owner = parseOwner(subSlice(key, 0, dot), 'property');
  for (const one of [owner.term, owner.choice]) {
    if (one && !one.quoted && one.text.includes('.'))
      problems.push(
        unportable(one, 'A server needs quotes around a name with a dot.', writeName(one.text, 'property')),
      );
  }
  return { ...owner, ...nameAndLocale(subSlice(key, name.start - key.start)) };
}

export function parseOwner(slice: Slice, context: Name['context']): PropertyOwner {
  const at = masked(slice.text).indexOf('#');
  if (at < 0) return { term: parseName(slice, context) };
  const choice = parseName(subSlice(slice, at + 1), context);
  return at === 0 ? { choice } : { term: parseName(subSlice(slice, 0, at), context), choice };
}

function nameAndLocale(slice: Slice): Pick<PropertySyntax, 'name' | 'locale'> {
  const dot = slice.text.indexOf('.');
  return dot < 0
    ? { name: slice }
    : { name: trimmed(subSlice(slice, 0, dot)), locale: trimmed(subSlice(slice, dot + 1)) };
}
