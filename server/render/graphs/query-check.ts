/** The query of a `%%SparqlVisualization`, as text. */
import { openerSpan } from '../../markup/block';
import { problem } from '../../markup/problem';
import type { Slice } from '../../markup/text';
import { checkSyntax, namesInQuery } from '../../ontology/sparql/check';
import { isKeyword, queryFormIn, selectsAll, tokensOf } from '../../ontology/sparql/tokens';
import { listed } from '../../runtime/words';
import { blockOf, type BlockId } from '../../wiki/blocks';
import type { Wiki } from '../../wiki/memo/query';
import type { PlacedProblem } from '../../wiki/places';
import type { TermOccurrence } from '../../wiki/terms';
import { graphCodes } from './codes';
import { PLACEHOLDER } from './templates';

export function wrongVariables(variables: readonly string[]): string {
  const names = variables.map((name) => `?${name}`);
  const selected = names.length === 0 ? 'none' : listed(names, 'and');
  return `Select exactly three variables, as in SELECT ?source ?edge ?target. This query selects ${selected}.`;
}

/** With an IRI of the same length for each placeholder, so that all offsets hold. */
function queryOf(wiki: Wiki, id: BlockId): Slice {
  const { content } = blockOf(wiki, id);
  return { ...content, text: content.text.replace(PLACEHOLDER, ({ length }) => `<${':'.padStart(length - 2, 'x')}>`) };
}

export function checkGraphQuery(wiki: Wiki, id: BlockId): PlacedProblem[] {
  const query = queryOf(wiki, id);
  if (query.text === '') return [problem(graphCodes.variables, openerSpan(blockOf(wiki, id)), wrongVariables([]))];
  const syntax = checkSyntax(wiki, query);
  return syntax.length > 0 ? syntax : checkVariables(query);
}

/** A server draws the picture whatever the query names, so an undefined term is no error here. */
export function checkNamesInGraphQuery(wiki: Wiki, ontology: BlockId, id: BlockId): PlacedProblem[] {
  return namesInQuery(wiki, ontology, queryOf(wiki, id)).flatMap(({ iri, problems }) =>
    iri === undefined ? problems : problems.map((one) => ({ ...one, severity: 'warning' as const })),
  );
}

/** For a valid query. What `SELECT *` gives is seen when it runs. */
function checkVariables(query: Slice): PlacedProblem[] {
  const tokens = tokensOf(query);
  const form = queryFormIn(tokens);
  if (form && isKeyword(form, 'ASK')) return [problem(graphCodes.variables, form, wrongVariables([]))];
  if (!form || !isKeyword(form, 'SELECT') || selectsAll(tokens)) return [];
  const selected: Slice[] = [];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (depth === 0 && token.text === '{') break;
    if (token.text === '(' || token.text === ')') depth += token.text === '(' ? 1 : -1;
    if (token.kind === 'variable' && (depth === 0 || isKeyword(tokens[index - 1], 'AS'))) selected.push(token);
  }
  if (selected.length === 3) return [];
  const span = { start: form.start, end: selected.at(-1)?.end ?? form.end };
  return [problem(graphCodes.variables, span, wrongVariables(selected.map(({ text }) => text.slice(1))))];
}

export function termsInGraphQuery(wiki: Wiki, ontology: BlockId, id: BlockId): TermOccurrence[] {
  return namesInQuery(wiki, ontology, queryOf(wiki, id)).flatMap(({ occurrence }) => occurrence ?? []);
}
