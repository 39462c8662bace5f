import type { RdfValue } from '../../../api/index';
import { definitionPlaceOf, gapsOf, prefixesOf } from '../../ontology/ontology';
import { isBlank, isLiteral, literalParts, showTerm, type Prefixes, type RdfTerm } from '../../ontology/rdf';
import type { Answer, Failure } from '../../ontology/sparql/answer';
import { answerOf } from '../../ontology/sparql/answers';
import type { BlockId } from '../../wiki/blocks';
import { chooseAmongOntologies } from '../../wiki/compiler-names';
import { compilersOf, type Compiler } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import type { Place } from '../../wiki/places';

export interface Rows {
  readonly variables: readonly string[];
  readonly rows: readonly (readonly (Omit<RdfValue, 'place'> | undefined)[])[];
}

/** Users' code may also name a compiler by its page. */
export function compilerNameFor(candidates: readonly Compiler[], given: string): string {
  const is = (name: string): boolean => name.normalize() === given.normalize();
  return (candidates.find(({ name }) => is(name)) ?? candidates.find(({ page }) => is(page)))?.name ?? given;
}

function ontologyNamed(wiki: Wiki, name: string | undefined): BlockId {
  const all = compilersOf(wiki, 'Ontology');
  return chooseAmongOntologies(all, name && compilerNameFor(all, name), 'Name the ontology after the query').id;
}

function run(wiki: Wiki, text: string, ontology: BlockId): Exclude<Answer, Failure> {
  const [gap] = gapsOf(wiki, ontology);
  if (gap) throw new Error(`The ontology is incomplete. ${gap.message}`);
  const answer = answerOf(wiki, { ontology, text });
  if (answer.kind === 'failed') throw new Error(`The query failed. ${answer.message}`);
  return answer;
}

function valueOf(prefixes: Prefixes, term: RdfTerm): Omit<RdfValue, 'place'> {
  const { text, language, datatype } = isLiteral(term) ? literalParts(term) : { text: term };
  const kind = isLiteral(term) ? 'literal' : isBlank(term) ? 'blank' : 'iri';
  return { kind, value: text, name: showTerm(prefixes, term), language, datatype };
}

export function select(wiki: Wiki, query: string, name?: string): Rows {
  const ontology = ontologyNamed(wiki, name);
  const answer = run(wiki, query, ontology);
  if (answer.kind !== 'table') throw new Error('This query has no rows. Use wiki.ask for it.');
  const prefixes = prefixesOf(wiki, ontology);
  const rows = answer.rows.map((row) => row.map((term) => (term === undefined ? term : valueOf(prefixes, term))));
  return { variables: answer.variables, rows };
}

export function ask(wiki: Wiki, query: string, name?: string): boolean {
  const answer = run(wiki, query, ontologyNamed(wiki, name));
  if (answer.kind !== 'boolean') throw new Error('This is no ASK query. Use wiki.select for it.');
  return answer.value;
}

export function definition(wiki: Wiki, iri: string, name?: string): Place | undefined {
  return definitionPlaceOf(wiki, ontologyNamed(wiki, name), iri);
}
