/** One page of a query's result, as the editor's table shows it. */
import {
  PAGE_SIZE,
  type QueryAddress,
  type QueryTable,
  type TableCell,
  type TableContent,
  type TableView,
} from '../../protocol/queries';
import type { Location } from '../../protocol/workspace';
import { openerSpan } from '../markup/block';
import { definitionPlaceOf, prefixesOf } from '../ontology/ontology';
import { isIri, isLiteral, literalParts, showTerm, type Prefixes, type RdfTerm } from '../ontology/rdf';
import { answerOf, endpointFor, type Question } from '../ontology/sparql/answers';
import { arrangeRows, type Arrangement } from '../ontology/sparql/arrange';
import { checkSyntax } from '../ontology/sparql/check';
import { storeName } from '../ontology/sparql/endpoint/endpoints';
import { blockNameOf, NO_ONTOLOGY, questionOf } from '../ontology/sparql/queries';
import { numberIn } from '../ontology/sparql/values';
import { titleOf } from '../wiki/articles';
import { blockIdsOf, blockOf, markupOfBlock, type BlockId } from '../wiki/blocks';
import { compilerAt, ontologiesOfBlock } from '../wiki/compilers';
import { query, type Wiki } from '../wiki/memo/query';
import { locate, placeInBlock, type Place } from '../wiki/places';
import type { WikiFile } from './workspace';

export const QUERY_GONE: QueryTable = {
  title: 'Query',
  ontologies: [],
  content: { kind: 'problem', message: 'The query is no longer in the wiki.' },
};

export function queryBlocksOf(wiki: Wiki, file: string): BlockId[] {
  return blockIdsOf(wiki, file).filter((id) => ['Sparql', 'SparqlConstruct'].includes(markupOfBlock(id)));
}

const arrangedRowsOf = query((wiki, key: string) => {
  const [question, arrangement] = JSON.parse(key) as [Question, Arrangement];
  const answer = answerOf(wiki, question);
  return answer.kind === 'table' ? arrangeRows(answer, prefixesOf(wiki, question.ontology), arrangement) : [];
});

export function tableFor(wiki: Wiki, { session, file }: WikiFile, address: QueryAddress, view: TableView): QueryTable {
  const blocks = queryBlocksOf(wiki, file);
  const named = blocks.filter((id) => address.name !== undefined && blockNameOf(wiki, id) === address.name);
  const id = named.length === 1 ? named[0] : blocks[address.index];
  if (!id) return QUERY_GONE;
  const locationOf = (place: Place): Location => ({ uri: session.uriOf(place.file), range: locate(wiki, place).range });
  const block = blockOf(wiki, id);
  const ontologies = ontologiesOfBlock(wiki, id).map((ontology) => compilerAt(wiki, ontology));
  const ontology = ontologies.find(({ name }) => name === view.ontology) ?? ontologies[0];
  const question = ontology && questionOf(wiki, id, ontology.id);
  const endpoint = question && endpointFor(wiki, question);
  const fault = checkSyntax(wiki, block.content).find(({ code }) => code.severity === 'error');
  return {
    title: blockNameOf(wiki, id) ?? `Query ${blocks.indexOf(id) + 1} of ${titleOf(wiki, file)}`,
    query: locationOf(placeInBlock(id, openerSpan(block))),
    ontologies: ontologies.map(({ name }) => name),
    ontology: ontology?.name,
    store: endpoint === undefined ? undefined : storeName(endpoint),
    content: fault
      ? { kind: 'problem', message: fault.message, location: locationOf(placeInBlock(id, fault)) }
      : question
        ? contentOf(wiki, question, view, locationOf)
        : { kind: 'problem', message: NO_ONTOLOGY },
  };
}

function contentOf(
  wiki: Wiki,
  question: Question,
  view: TableView,
  locationOf: (place: Place) => Location,
): TableContent {
  const answer = answerOf(wiki, question);
  if (answer.kind === 'failed') return { kind: 'problem', message: answer.message };
  if (answer.kind === 'boolean') return answer;
  const rows = arrangedRowsOf(wiki, JSON.stringify([question, { filter: view.filter, sort: view.sort }]));
  const page = Math.max(0, Math.min(view.page, Math.ceil(rows.length / PAGE_SIZE) - 1));
  const prefixes = prefixesOf(wiki, question.ontology);
  const cellOf = (term: RdfTerm | undefined): TableCell | null => {
    if (term === undefined) return null;
    if (isLiteral(term)) return literalCell(prefixes, term);
    const place = isIri(term) ? definitionPlaceOf(wiki, question.ontology, term) : undefined;
    return { kind: 'resource', text: showTerm(prefixes, term), hint: term, definition: place && locationOf(place) };
  };
  return {
    kind: 'rows',
    variables: answer.variables,
    rows: rows.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map((row) => row.map(cellOf)),
    page,
    total: answer.rows.length,
    passingFilter: rows.length,
  };
}

function literalCell(prefixes: Prefixes, term: RdfTerm): TableCell {
  const { text, language, datatype } = literalParts(term);
  const type = datatype && showTerm(prefixes, datatype);
  return numberIn(term) === undefined
    ? { kind: 'text', text, tag: language ?? type }
    : { kind: 'number', text, hint: type };
}
