/** Which ontology a call means. */
import { endpoints } from '../ontology/sparql/endpoint/endpoints';
import { unique } from '../runtime/collections';
import { didYouMean, nearest } from '../runtime/nearest';
import { listed, quoted } from '../runtime/words';
import type { BlockId } from '../wiki/blocks';
import { compilerAt, compilersOf } from '../wiki/compilers';
import type { Wiki } from '../wiki/memo/query';
import { CallError } from './exit';

export function chooseOntology(wiki: Wiki, wanted: string | undefined): BlockId {
  const all = compilersOf(wiki, 'Ontology').map(({ id }) => ({ ontology: id }));
  if (all.length === 0) throw new CallError('The wiki has no ontology. Add an %%Ontology block to a page.');
  return pickByOntology(wiki, all, wanted).ontology;
}

export function pickByOntology<T extends { ontology: BlockId }>(
  wiki: Wiki,
  candidates: readonly T[],
  wanted: string | undefined,
): T {
  const nameOf = ({ ontology }: T): string => compilerAt(wiki, ontology).name;
  const fitting = candidates.filter((one) => wanted === undefined || nameOf(one) === wanted.normalize());
  if (fitting[0] && fitting.length === 1) return fitting[0];
  const names = unique(candidates.map(nameOf));
  const choices = listed(names.map(quoted), 'or');
  if (wanted !== undefined && fitting.length === 0)
    throw new CallError(`The ontology must be ${choices}, not ${quoted(wanted)}.${didYouMean(nearest(wanted, names))}`);
  if (wanted === undefined && names.length > 1) throw new CallError(`Choose an ontology with --ontology: ${choices}.`);
  throw new CallError('Several queries or ontologies have that name. `knowci check` shows them.');
}

/** With a misspelt name, the pages would answer in the store's place. */
export function requireEndpointOntologies(wiki: Wiki): void {
  try {
    for (const name of endpoints().keys()) chooseOntology(wiki, name);
  } catch (error) {
    throw error instanceof CallError ? new CallError(`--endpoint: ${error.message}`) : error;
  }
}
