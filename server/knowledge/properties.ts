/** Gathers the properties of all blocks, and applies them to the terms. */
import { problem } from '../markup/problem';
import { addTo } from '../runtime/collections';
import { quoted } from '../runtime/words';
import type { BlockId } from '../wiki/blocks';
import { query, sameData } from '../wiki/memo/query';
import type { PlacedProblem } from '../wiki/places';
import { knowledgeCodes } from './codes';
import { compiledBlockOf } from './compile/block';
import { blocksOfMarkups } from './compile/keys';
import type { CompiledProperty, Effect } from './compile/properties';
import { keyOf } from './compile/signatures';
import type { Property, Terminology } from './model';
import { propertyNamed } from './property-names';
import { terminologyOf } from './terminology';

const propertyBlocksOf = blocksOfMarkups('Property', 'PropertyTable');

/** `1` and `1.0` are one value, and so are `true` and `TRUE`. */
function meaningOf(name: string, value: string): string | number {
  const type = propertyNamed(name)?.type;
  return type === 'number' ? Number(value) : type === 'boolean' ? value.trim().toLowerCase() : value.trim();
}

const gatheredOf = query((wiki, compiler: BlockId) => {
  const firsts = new Map<string, CompiledProperty>();
  const problems = new Map<BlockId, PlacedProblem[]>();
  for (const block of propertyBlocksOf(wiki, compiler)) {
    for (const compiled of compiledBlockOf(wiki, compiler, block).properties) {
      const { term, choice, name, locale, value, place } = compiled.property;
      const key = JSON.stringify([term, choice, name, locale?.toLowerCase()]);
      const first = firsts.get(key)?.property;
      if (!first) firsts.set(key, compiled);
      else if (meaningOf(name, first.value) !== meaningOf(name, value)) {
        const message = `The property ${quoted(name)} has the value ${quoted(first.value)} already.`;
        const related = [{ message: 'The first value', place: first.place }];
        addTo(problems, block, { ...problem(knowledgeCodes.conflict, place, message), related });
      }
    }
  }
  return { compiled: [...firsts.values()], problems };
});

export const propertyProblemsOf = query(
  (wiki, compiler: BlockId): ReadonlyMap<BlockId, readonly PlacedProblem[]> => gatheredOf(wiki, compiler).problems,
  sameData,
);

/** The terminology with the properties applied. */
export const describedTermsOf = query((wiki, compiler: BlockId): Terminology & { properties: readonly Property[] } => {
  const terminology = terminologyOf(wiki, compiler);
  const { compiled } = gatheredOf(wiki, compiler);
  const keyFor = (term = '', choice = ''): string => `${term}\0${keyOf(choice, terminology.caseSensitive)}`;
  const effects = new Map<string, Effect>();
  for (const { property, effect } of compiled) {
    const key = keyFor(property.term, property.choice);
    effects.set(key, { ...effects.get(key), ...effect });
  }
  const applied = <T extends { name: string }>(
    terms: ReadonlyMap<string, T>,
    more?: (term: T) => Partial<T>,
  ): Map<string, T> =>
    new Map([...terms].map(([name, term]) => [name, { ...term, ...effects.get(keyFor(name)), ...more?.(term) }]));
  return {
    ...terminology,
    questionnaires: applied(terminology.questionnaires),
    solutions: applied(terminology.solutions),
    questions: applied(terminology.questions, ({ name, choices }) => ({
      choices: choices.map((choice) => ({
        ...choice,
        ...effects.get(keyFor('', choice.name)),
        ...effects.get(keyFor(name, choice.name)),
      })),
    })),
    properties: compiled.map(({ property }) => property),
  };
});
