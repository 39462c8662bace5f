import type { RdfValue } from '../../../api/index';
import { definitionPlaceOf, gapsOf, prefixesOf } from '../../ontology/ontology';
import { isBlank, isLiteral, literalParts, showTerm, type Prefixes, type RdfTerm } from '../../ontology/rdf';
import type { Answer, Failure } from '../../ontology/sparql/answer';
import { answerOf } from '../../ontology/sparql/answers';
import { didYouMean, nearest } from '../../runtime/nearest';
import { listed, quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { compilersOf, type Compiler } from '../../wiki/compilers';
import type { CompilerKind } from '../../wiki/markup';
import type { Wiki } from '../../wiki/memo/query';
import type { Place } from '../../wiki/places';

export interface Rows {
  readonly variables: readonly string[];
  readonly rows: readonly (readonly (Omit<RdfValue, 'place'> | undefined)[])[];
}

export function compilerNamed(wiki: Wiki, name: string, kind?: CompilerKind): Compiler {
  const compilers = compilersOf(wiki, kind);
  const found = compilers.find((one) => one.name === name) ?? compilers.find(({ page }) => page === name);
  if (found) return found;
  const meant = nearest(
    name,
    compilers.map((one) => one.name),
  );
  throw new Error(
    `There is no ${kind ? 'ontology' : 'ontology or knowledge base'} ${quoted(name)}.${didYouMean(meant)}`,
  );
}

function ontologyNamed(wiki: Wiki, name: string | undefined): BlockId {
  if (name !== undefined) return compilerNamed(wiki, name, 'Ontology').id;
  const [only, ...others] = compilersOf(wiki, 'Ontology');
  if (!only) throw new Error('The wiki has no ontology.');
  if (others.length === 0) return only.id;
  const names = [only, ...others].map((one) => quoted(one.name));
  throw new Error(`Name the ontology after the query: ${listed(names, 'or')}.`);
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
