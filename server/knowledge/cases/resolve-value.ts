/** What a written answer or expected value means for its question. */
import { sliceAt, split, subSlice, trimmed } from '../../markup/text';
import { unique } from '../../runtime/collections';
import { quoted } from '../../runtime/words';
import type { Resolver } from '../compile/resolver';
import { UNKNOWN } from '../inference/values';
import type { Value } from '../model';
import { parseDate, parseNumber } from '../syntax/literals';
import { parseName, splitOutsideQuotes, type Name } from '../syntax/names';
import { caseCodes } from './codes';
import type { WrittenCase } from './written-case';
import type { XmlValue } from './xml';

type Form = WrittenCase['form'];
export type KnownQuestion = NonNullable<ReturnType<Resolver['question']>>;

/** Without a value, it takes an answer back. */
export interface Meaning {
  readonly value: Value | undefined;
}

const LATEST_DATE = 8.64e15;
const CHOICE_SEPARATOR = '#####';

/** Reports to the resolver, and gives undefined, where the value does not fit. */
export function resolveValue(
  resolver: Resolver,
  question: KnownQuestion,
  written: Name,
  form: Form,
): Meaning | undefined {
  const keyword = keywordIn(written, question, form);
  if (keyword) return keyword;
  const value = plainValue(resolver, question, written, form);
  return value && { value };
}

function keywordIn({ text, quoted: isQuoted }: Name, question: KnownQuestion, form: Form): Meaning | undefined {
  const couldBeLiteral = question.type === 'text' || hasChoice(question, text);
  const isExact = /^(?:UNKNOWN|UNDEFINED|-\?-|MaU|Ma_Undefined)$/.test(text);
  if (couldBeLiteral && (isQuoted || (form !== 'table' && !isExact))) return undefined;
  if (/^unknown$/i.test(text) || text === '-?-' || text === 'MaU') return { value: UNKNOWN };
  return /^undefined$/i.test(text) || text === 'Ma_Undefined' ? { value: undefined } : undefined;
}

const lowerCaseChoices = new WeakMap<KnownQuestion, ReadonlySet<string>>();

/** In any letter case, whatever the knowledge base says of that. */
function hasChoice(question: KnownQuestion, text: string): boolean {
  const choices = lowerCaseChoices.get(question) ?? new Set(question.choices.map((choice) => choice.toLowerCase()));
  lowerCaseChoices.set(question, choices);
  return choices.has(text.toLowerCase());
}

function plainValue(resolver: Resolver, question: KnownQuestion, written: Name, form: Form): Value | undefined {
  const { text } = written;
  const misfit = (wanted: string): Value | undefined => {
    resolver.report(caseCodes.value, written, `${quoted(question.name)} takes ${wanted}, not ${quoted(text)}.`);
    return undefined;
  };
  switch (question.type) {
    case 'text':
      return { kind: 'text', text };
    case 'info':
      return misfit('only UNKNOWN');
    case 'num': {
      const number = parseNumber(text.replace(',', '.'));
      return number === undefined ? misfit('a number') : { kind: 'number', number };
    }
    case 'date': {
      const time = /^-?\d+$/.test(text) && Math.abs(Number(text)) <= LATEST_DATE ? Number(text) : parseDate(text);
      return time === undefined ? misfit('a date such as 2026-03-31 14:30') : { kind: 'date', time };
    }
    default: {
      const names = question.type === 'mc' && !hasChoice(question, text) ? choicesIn(written, form) : [written];
      const choices = names.map((name) => resolver.choice(question, name));
      return choices.every((choice) => choice !== undefined)
        ? { kind: 'choices', choices: unique(choices) }
        : undefined;
    }
  }
}

function choicesIn(written: Name, form: Form): Name[] {
  if (form === 'xml') return choicesInXml(written);
  const whole = sliceAt(written.start + Number(written.quoted), written.text);
  const list = /^\[.*\]$/.test(whole.text) ? subSlice(whole, 1, -1) : whole;
  const isCommaList = form === 'table' && !written.quoted;
  const parts = isCommaList ? splitOutsideQuotes(list, /,/g) : split(whole, CHOICE_SEPARATOR);
  if (parts.length === 1 && !isCommaList) return [written];
  return parts.map((part) => parseName(part, 'value'));
}

/** Entities make a text shorter than its span, so the spans come from the source. */
function choicesInXml({ source, ...whole }: XmlValue): Name[] {
  const texts = whole.text.split(CHOICE_SEPARATOR);
  const spans = source ? split(source, CHOICE_SEPARATOR).map(trimmed) : [];
  return texts.map((text, index) => ({
    ...whole,
    ...(spans.length === texts.length && spans[index]),
    text: text.trim(),
  }));
}
