/** Which ontology a call means. */
import { endpoints } from '../ontology/sparql/endpoint/endpoints';
import type { BlockId } from '../wiki/blocks';
import { chooseAmongOntologies, UnclearName } from '../wiki/compiler-names';
import { compilerAt, compilersOf } from '../wiki/compilers';
import type { Wiki } from '../wiki/memo/query';
import { CallError } from './exit';

export function chooseOntology(wiki: Wiki, wanted: string | undefined): BlockId {
  const all = compilersOf(wiki, 'Ontology').map(({ id }) => ({ ontology: id }));
  return pickByOntology(wiki, all, wanted).ontology;
}

export function pickByOntology<T extends { ontology: BlockId }>(
  wiki: Wiki,
  candidates: readonly T[],
  wanted: string | undefined,
): T {
  const named = candidates.map((candidate) => ({ ...compilerAt(wiki, candidate.ontology), candidate }));
  try {
    return chooseAmongOntologies(named, wanted, 'Choose an ontology with --ontology').candidate;
  } catch (error) {
    throw error instanceof UnclearName ? new CallError(error.message) : error;
  }
}

/** With a misspelt name, the pages would answer in the store's place. */
export function requireEndpointOntologies(wiki: Wiki): void {
  try {
    for (const name of endpoints().keys()) chooseOntology(wiki, name);
  } catch (error) {
    throw error instanceof CallError ? new CallError(`--endpoint: ${error.message}`) : error;
  }
}
