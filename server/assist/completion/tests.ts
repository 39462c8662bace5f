/** A dashboard's test lines and its trigger. */
import { installedTests } from '../../ci/installed-tests';
import { articleKind, namesOf } from '../../ci/objects';
import type { Parameter } from '../../ci/parameters';
import { synopsisOf, type ObjectKind, type TestObject } from '../../ci/test';
import { knowledgeBaseKind } from '../../ci/tests/knowledge/knowledge-base-kind';
import { compareText } from '../../runtime/collections';
import { escapePattern } from '../../symbols/sources/patterns';
import type { NamedKind } from '../../symbols/symbol';
import { compilersOf } from '../../wiki/compilers';
import { said } from '../documentation/documentation';
import type { BlockSite } from '../site';
import type { TestCall } from '../test-call';
import { pagesFor } from './addresses';
import { unspeltTermsFor } from './knowledge/terms';
import { fits, NameIndex } from './name-index';
import {
  entriesOf,
  gapAtEnd,
  gapOf,
  inQuotesIf,
  offer,
  spelt,
  type Entry,
  type Gap,
  type Suggestion,
} from './suggestion';

const NEEDS_QUOTES = /[\s()|]|^\/\/|^"/;
const TERM_KINDS = ['question', 'solution', 'questionnaire', 'flowchart'] as const;
const SYMBOL_KINDS: ReadonlyMap<string, NamedKind> = new Map([
  ['Query', 'query'],
  ['ExpectedResult', 'expected-result'],
  ['TestCase', 'test-case'],
]);

export function completeTestCall(site: BlockSite, call: TestCall): Suggestion[] {
  const { test, part, word, parameters } = call;
  if (word.length > 1 && word.startsWith('"') && word.endsWith('"')) return [];
  const startsLine = site.before.includes('\n') && site.line.trimStart() === word;
  const isNeeded = part === 'name' || part === 'object' || parameters.some(({ optional }) => !optional);
  const gap = gapOf(site, word, isNeeded && !startsLine);
  if (part === 'name') return offer(gap, testEntries(site, site.after.trim() === ''));
  if (!test) return [];
  if (part === 'object') return objectsFor(site, gap, test.object);
  if (startsLine && (part === 'ignore' || !isNeeded)) {
    const ignore = { label: 'ignore:', kind: 'keyword', insert: 'ignore: ', continues: true } as const;
    return offer(
      gap,
      test.ignore
        ? [{ ...ignore, about: said(...test.ignore.map(({ description }) => ({ prose: description }))) }]
        : [],
    );
  }
  return parameters.flatMap((parameter) => argumentsFor(site, gap, call, parameter));
}

function testEntries({ wiki }: BlockSite, goesOn: boolean): Entry[] {
  return [...installedTests(wiki).values()]
    .sort((a, b) => compareText(a.name, b.name))
    .map((test) => ({
      label: test.name,
      kind: 'function',
      detail: synopsisOf(test).slice(test.name.length + 1),
      insert: goesOn ? `${test.name} ` : test.name,
      continues: goesOn,
      about: { kind: 'test', name: test.name },
    }));
}

function asWords(gap: Gap, found: readonly Suggestion[], isPattern: boolean): Suggestion[] {
  const escaped = spelt(found, (name) => (isPattern ? escapePattern(name).replaceAll('"', '\\x22') : name));
  return spelt(escaped, inQuotesIf(gap, NEEDS_QUOTES));
}

/** A kind's list is memoised, and stays the same object while its names do. */
const indexes = new WeakMap<readonly TestObject[], NameIndex<TestObject>>();

function objectsFor(site: BlockSite, gap: Gap, kind: ObjectKind): Suggestion[] {
  const all = kind.exact ? [] : offer(gap, [{ label: '.*', kind: 'value', detail: `every ${kind.noun}` }]);
  const found = kind.name === 'Article' ? pagesFor(site, gap) : listedObjectsFor(site, gap, kind);
  return [...asWords(gap, all, false), ...asWords(gap, found, !kind.exact)];
}

function listedObjectsFor({ wiki }: BlockSite, gap: Gap, kind: ObjectKind): Suggestion[] {
  const objects = kind.list(wiki);
  const index = indexes.get(objects) ?? new NameIndex(objects, (object) => namesOf(object).join(' '));
  indexes.set(objects, index);
  const names = index.find(gap.typed).flatMap((object) => namesOf(object).find((name) => fits(name, gap.typed)) ?? []);
  return names.map((name) => ({
    gap,
    label: name,
    kind: 'name',
    detail: kind.noun,
    about: { kind: SYMBOL_KINDS.get(kind.name) ?? 'compiler', name },
  }));
}

function argumentsFor(
  site: BlockSite,
  gap: Gap,
  { test, selector = '', part }: TestCall,
  parameter: Parameter,
): Suggestion[] {
  const { name, type, description } = parameter;
  if (typeof type !== 'string')
    return offer(gap, entriesOf('value', type, name)).map((one) => ({ ...one, about: said({ prose: description }) }));
  if (name === 'KnowledgeBase') return objectsFor(site, gap, knowledgeBaseKind);
  if (/\bpage$/.test(name)) return asWords(gap, pagesFor(site, gap), type === 'regex');
  if (test && part === 'ignore' && name === 'name' && type === 'regex')
    return objectsFor(site, gap, test.object).filter(({ label }) => label !== '.*');
  const kinds = TERM_KINDS.filter((kind) => name.split(/\W/).includes(kind) || name === 'term' || name === 'name');
  if (kinds.length === 0 || test?.object.name === 'Ontology') return [];
  const selected = knowledgeBaseKind.list(site.wiki).filter((object) => namesOf(object).includes(selector));
  const compilers = compilersOf(site.wiki, 'KnowledgeBase')
    .map(({ id }) => id)
    .filter((id) => selected.length === 0 || selected.some(({ key }) => key === id));
  return asWords(gap, unspeltTermsFor(site.wiki, compilers, gap, kinds), type === 'regex');
}

export function completeTestList(site: BlockSite): Suggestion[] {
  return offer(gapAtEnd(site, /[^\s,]*$/, true), testEntries(site, false));
}

export function completeTrigger(site: BlockSite): Suggestion[] {
  const pages = /^onSave\s+(.*)$/.exec(site.line)?.[1];
  if (pages !== undefined) {
    const gap = gapAtEnd(site, /(?<!\S)"[^"]*$|\S*$/, pages === '');
    return objectsFor(site, gap, articleKind);
  }
  const trigger = (label: string, prose: string, more?: Partial<Entry>): Entry => ({
    label,
    kind: 'keyword',
    about: said({ prose }),
    ...more,
  });
  return offer(gapOf(site, site.line, true), [
    trigger('onSave', 'Builds when one of these pages is saved, or something that the tests read.', {
      insert: 'onSave ',
      continues: true,
    }),
    trigger('onDemand', 'Builds only when asked to.'),
    trigger('onNight', 'Builds once a night.'),
    trigger('onSchedule', 'Builds by a Quartz schedule: seconds, minutes, hours, day, month and weekday.', {
      insert: ['onSchedule "', { stop: '0 0 * * * ?' }, '"'],
    }),
  ]);
}
