import { sliceAt, subSlice, trimmed, type Slice } from '../../markup/text';
import { didYouMean, nearest } from '../../runtime/nearest';
import { quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { wikiCodes } from '../../wiki/codes';
import { compilerAt } from '../../wiki/compilers';
import { knowledgeCodes } from '../codes';
import type { Interval, Property, Question, Solution, Value } from '../model';
import { PROPERTIES, propertyNamed, type PropertySpec } from '../property-names';
import { parseInterval, parseNumber } from '../syntax/literals';
import { masked, parseName, rewriteName, splitOutsideQuotes, type Name } from '../syntax/names';
import type { PropertyOwner, PropertySyntax } from '../syntax/properties';
import { hintAtSpelling } from './conditions';
import type { Resolver } from './resolver';
import { allChoicesOf, describeSignature, type QuestionSignature, type Signature } from './signatures';

/** What a property changes in its term. */
export type Effect = Partial<Omit<Question, 'kind'> & Pick<Solution, 'apriori'>>;

export interface CompiledProperty {
  readonly property: Property;
  readonly effect: Effect;
}

interface Owner {
  readonly term?: Signature;
  readonly choice?: string;
}

const LEVELS = new Map(Object.entries({ A0: 0, A1: 0.0625, A2: 0.125, A3: 0.25, A4: 0.5, A5: 1 }));

export function resolveOwner(resolver: Resolver, { term, choice }: PropertyOwner): Owner | undefined {
  const { wiki, compiler } = resolver;
  if (compiler === undefined) return undefined;
  if (!term) return choice && anyChoice(resolver, compiler, choice);
  if (choice) {
    const question = resolver.question(term);
    const name = question && resolver.choice(question, choice);
    return name === undefined ? undefined : { term: question, choice: name };
  }
  const isKnowledgeBase =
    !resolver.lookUp(term.text) &&
    (term.text.toUpperCase() === 'KNOWLEDGEBASE' ||
      resolver.key(term.text) === resolver.key(compilerAt(wiki, compiler).name));
  if (isKnowledgeBase) return {};
  const found = resolver.term(term, ['question', 'questionnaire', 'solution', 'flowchart']);
  return found && { term: found };
}

function anyChoice(resolver: Resolver, compiler: BlockId, name: Name): Owner | undefined {
  const choices = allChoicesOf(resolver.wiki, compiler);
  const found = choices.get(resolver.key(name.text));
  // Renaming the choice of one question must not take the property from the others.
  if (found?.onlyOwner !== undefined) resolver.mention(name, ['choice'], { owner: found.onlyOwner });
  if (found) return { choice: found.name };
  const meant = nearest(
    name.text,
    Array.from(choices.values(), (choice) => choice.name),
  );
  const message = `No question has the choice ${quoted(name.text)}.${didYouMean(meant)}`;
  resolver.report(wikiCodes.undefinedTerm, name, message, meant && rewriteName(name, meant));
  return undefined;
}

export function compileProperty(resolver: Resolver, syntax: PropertySyntax): CompiledProperty | undefined {
  const owner = resolveOwner(resolver, syntax);
  const spec = specOf(resolver, syntax);
  const effect = owner && spec && effectOf(resolver, syntax, spec, owner);
  if (!owner || !spec || !effect) return undefined;
  const locale = syntax.locale?.text.replace(/[-_]/, '.');
  const place = resolver.place(syntax.value);
  return {
    property: { term: owner.term?.name, choice: owner.choice, name: spec.name, locale, value: syntax.text, place },
    effect: locale === undefined ? effect : {},
  };
}

function specOf(resolver: Resolver, { name, locale }: PropertySyntax): PropertySpec | undefined {
  const spec = propertyNamed(name.text);
  if (!spec) {
    const suggestion = nearest(
      name.text,
      PROPERTIES.map((one) => one.name),
    );
    const message = `There is no property ${quoted(name.text)}.${didYouMean(suggestion)}`;
    resolver.report(knowledgeCodes.unknownProperty, name, message, suggestion);
  } else if (locale && spec.type !== 'text')
    resolver.report(knowledgeCodes.invalidValue, locale, `The property ${quoted(spec.name)} has no languages.`);
  else if (locale && !/^[a-z]{2,3}(?:[._-]\w{2,8})?$/i.test(locale.text))
    resolver.report(knowledgeCodes.invalidValue, locale, 'A language is written like de or de.DE.');
  else return spec;
  return undefined;
}

function effectOf(resolver: Resolver, syntax: PropertySyntax, spec: PropertySpec, owner: Owner): Effect | undefined {
  const { name, text } = syntax;
  const value = trimmed(syntax.value);
  const reject = (expected: string): Effect | undefined => {
    resolver.report(knowledgeCodes.invalidValue, value, `The property ${quoted(spec.name)} takes ${expected}.`);
    return undefined;
  };
  switch (spec.type) {
    case 'any':
      return {};
    case 'text':
      return ['prompt', 'description', 'unit'].includes(spec.name) ? { [spec.name]: text } : {};
    case 'number': {
      const number = parseNumber(value.text);
      return number === undefined
        ? reject('a number')
        : spec.name === 'cost'
          ? { cost: number }
          : { apriori: Math.fround(number) };
    }
    case 'boolean': {
      if (!/^(true|false)$/i.test(value.text)) return reject('true or false');
      const isSet = value.text.toLowerCase() === 'true';
      if (spec.name === 'abstractionQuestion') return { abstract: isSet };
      return spec.name === 'forcePropagation' ? { forcePropagation: isSet } : {};
    }
    case 'range': {
      const range = parseInterval(value.text);
      return range && range.min <= range.max ? { range } : reject('an interval such as [0 10] or [0 10[');
    }
    default: {
      const { term, choice } = owner;
      if (term?.kind !== 'question' || choice !== undefined) {
        const actual = term && choice === undefined ? `, and ${quoted(term.name)} is ${describeSignature(term)}` : '';
        resolver.report(
          knowledgeCodes.wrongKind,
          name,
          `Only a question has the property ${quoted(spec.name)}${actual}.`,
        );
        return undefined;
      }
      if (spec.type === 'abnormality') return choiceAbnormality(resolver, term, value);
      if (spec.type === 'abnormalityNum') return numericAbnormality(resolver, term, value);
      const start = startValue(resolver, term, syntax);
      return start && { init: { value: start, place: resolver.place(value) } };
    }
  }
}

function startValue(
  resolver: Resolver,
  question: QuestionSignature,
  { value: raw, text, isQuoted }: PropertySyntax,
): Value | undefined {
  const value = trimmed(raw);
  if (question.type !== 'mc' || !value.text.includes(';') || question.choicesByKey.has(resolver.key(text))) {
    const name: Name = isQuoted
      ? { start: raw.start - 1, end: raw.end + 1, text, quoted: true, context: 'entry' }
      : parseName(value, 'entry');
    // Any property's value may be quoted, so quotes alone do not make "unknown" a choice.
    const isChoice = question.choicesByKey.has(resolver.key(name.text));
    if (!isChoice && name.text.toLowerCase() === 'unknown') return { kind: 'unknown' };
    const start = resolver.value(question, name);
    hintAtSpelling(resolver, start, name);
    return start;
  }
  const choices = entriesOf(value).map((part) => resolver.choice(question, parseName(part, 'entry')));
  return choices.every((choice) => choice !== undefined) ? { kind: 'choices', choices } : undefined;
}

function entriesOf(value: Slice): Slice[] {
  return splitOutsideQuotes(value, /;/g).filter(({ text }) => text !== '');
}

/** `key: A3; key: 0.5`, or undefined after reporting an entry that is not so. */
function levelsOf(resolver: Resolver, value: Slice): { key: Slice; level: number }[] | undefined {
  const entries = entriesOf(value).map((entry) => {
    const at = masked(entry.text).lastIndexOf(':');
    const word = at < 0 ? sliceAt(entry.start, '') : trimmed(subSlice(entry, at + 1));
    const level = LEVELS.get(word.text.toUpperCase()) ?? parseNumber(word.text);
    if (level !== undefined) return { key: trimmed(subSlice(entry, 0, at)), level };
    resolver.report(
      knowledgeCodes.invalidValue,
      word.text === '' ? entry : word,
      'Each entry ends in a colon and a level from A0 to A5.',
    );
    return undefined;
  });
  return entries.every((entry) => entry !== undefined) ? entries : undefined;
}

function choiceAbnormality(resolver: Resolver, question: QuestionSignature, value: Slice): Effect | undefined {
  if (question.type === 'num') {
    resolver.mismatch(question, value, 'its property is "abnormalityNum".');
    return undefined;
  }
  const entries = levelsOf(resolver, value)?.map(({ key, level }) => {
    const choice = resolver.choice(question, parseName(key, 'entry'));
    return choice === undefined ? undefined : ([choice, level] as const);
  });
  return entries?.every((entry) => entry !== undefined) ? { abnormality: new Map(entries) } : undefined;
}

function numericAbnormality(resolver: Resolver, question: QuestionSignature, value: Slice): Effect | undefined {
  if (question.type !== 'num') {
    resolver.mismatch(question, value, 'only numbers have "abnormalityNum".');
    return undefined;
  }
  const entries = levelsOf(resolver, value)?.map(({ key, level }) => {
    const interval = parseInterval(key.text);
    if (interval && interval.min <= interval.max) return { key, interval, level };
    resolver.report(knowledgeCodes.invalidValue, key, 'An interval such as [0 5] or ]5 9] must stand here.');
    return undefined;
  });
  if (!entries?.every((entry) => entry !== undefined)) return undefined;
  const sorted = entries.toSorted(
    (a, b) => a.interval.min - b.interval.min || Number(a.interval.minOpen) - Number(b.interval.minOpen),
  );
  const overlapping = sorted.find(({ interval }, index) => overlaps(sorted[index - 1]?.interval, interval));
  if (!overlapping) return { abnormalityNum: entries.map(({ interval, level }) => ({ interval, level })) };
  resolver.report(
    knowledgeCodes.invalidValue,
    overlapping.key,
    'This interval overlaps another. A bracket that faces outward leaves its bound out.',
  );
  return undefined;
}

function overlaps(lower: Interval | undefined, upper: Interval): boolean {
  return !!lower && (lower.max > upper.min || (lower.max === upper.min && !lower.maxOpen && !upper.minOpen));
}
