/** Which ontology or knowledge base a name means, on the command line or in users' code. */
import { unique } from '../runtime/collections';
import { didYouMean, nearest } from '../runtime/nearest';
import { listed, quoted } from '../runtime/words';
import type { Compiler } from './compilers';

/** The name fits none, or more than one. */
export class UnclearName extends Error {}

const choicesIn = (candidates: readonly Compiler[]): string =>
  listed(unique(candidates.map(({ name }) => quoted(name))), 'or');

/** At least one. `noun` says what the candidates are. */
export function compilersNamed<T extends Compiler>(candidates: readonly T[], wanted: string, noun: string): T[] {
  const fitting = candidates.filter(({ name }) => name.normalize() === wanted.normalize());
  if (fitting.length > 0) return fitting;
  if (candidates.length === 0) throw new UnclearName(`The wiki has no ${noun}.`);
  const meant = nearest(
    wanted,
    candidates.map(({ name }) => name),
  );
  throw new UnclearName(`The ${noun} must be ${choicesIn(candidates)}, not ${quoted(wanted)}.${didYouMean(meant)}`);
}

/** Without a name there must be only one; else the error begins with `howToName`. */
export function chooseAmongOntologies<T extends Compiler>(
  candidates: readonly T[],
  wanted: string | undefined,
  howToName: string,
): T {
  if (candidates.length === 0) throw new UnclearName('The wiki has no ontology. Add an %%Ontology block to a page.');
  const [first, ...others] = wanted === undefined ? candidates : compilersNamed(candidates, wanted, 'ontology');
  if (first && others.length === 0) return first;
  if (wanted === undefined && others.some(({ name }) => name !== first?.name))
    throw new UnclearName(`${howToName}: ${choicesIn(candidates)}.`);
  throw new UnclearName('Several queries or ontologies have that name. `knowci check` shows them.');
}
