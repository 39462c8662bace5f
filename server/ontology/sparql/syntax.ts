/** What is wrong with a query's text, whatever the ontology. It takes Comunica's parser, but not Comunica. */
import { MAX_NESTING } from '../../markup/codes';
import { problem, type Problem } from '../../markup/problem';
import { sliceAt, type Span } from '../../markup/text';
import { didYouMean, nearest } from '../../runtime/nearest';
import { quoted } from '../../runtime/words';
import { WorkerClient } from '../../runtime/worker';
import { background, lazy } from '../../wiki/memo/background';
import { query, sameData, type Resource, type Wiki } from '../../wiki/memo/query';
import { sparqlCodes } from './codes';
import type { ParseFault, ParseRequest } from './parser';
import {
  isKeyword,
  MAX_QUERY_LENGTH,
  MAX_WORD_LENGTH,
  nameIn,
  plainlySpaced,
  queryFormIn,
  tokensOf,
  type Token,
} from './tokens';

const parserOf = lazy(() => import('./parser'));

const THREAD_LIMIT_MS = 60_000;

const parserThread: Resource<WorkerClient<ParseRequest, ParseFault | undefined>> = {
  create: () => new WorkerClient('parser.worker.mjs', { graceMs: 500 }),
  dispose: (client) => client.dispose(),
};

const faultFromThread = background(
  (wiki, key: string) => ({ client: wiki.use(parserThread), request: JSON.parse(key) as ParseRequest }),
  ({ client, request }, signal) => client.request(request, THREAD_LIMIT_MS, signal),
);

function parseFaultOf(wiki: Wiki, request: ParseRequest): ParseFault | undefined {
  const fault = parserOf(wiki).parseFaultIn(request);
  return fault?.kind === 'no-stack' ? faultFromThread(wiki, JSON.stringify(request)) : fault;
}

const UPDATES = ['INSERT', 'DELETE', 'CLEAR', 'DROP', 'CREATE', 'COPY', 'MOVE', 'ADD', 'WITH'];
const KEYWORDS =
  'SELECT ASK CONSTRUCT DESCRIBE WHERE PREFIX DISTINCT FILTER OPTIONAL UNION MINUS BIND VALUES EXISTS ORDER GROUP HAVING LIMIT OFFSET COUNT REGEX CONTAINS STRSTARTS';

/** The key is the text, from whose start the offsets count. */
export const syntaxProblemsOf = query((wiki, text: string): readonly Problem[] => {
  if (text.length > MAX_QUERY_LENGTH) {
    const message = `The query is longer than ${MAX_QUERY_LENGTH.toLocaleString('en')} characters.`;
    return [problem(sparqlCodes.syntax, { start: 0, end: 1 }, message)];
  }
  const tokens = tokensOf(sliceAt(0, text));
  const refusal = tokens.flatMap(refusalOf)[0] ?? excessNesting(tokens);
  if (refusal) return [refusal];
  // No keyword is so long, and the parser would take quadratic time to find that out.
  const overlong = tokens.find((token) => token.kind === 'word' && token.text.length > MAX_WORD_LENGTH);
  if (overlong) return [unexpected(tokens, overlong.start, undefined)];
  const form = queryFormIn(tokens);
  const prefixes = tokens.flatMap((token) => nameIn(token)?.prefix ?? []);
  const whole = { start: 0, end: text.length };
  const fault = parseFaultOf(wiki, { text: plainlySpaced(text), prefixes });
  if (fault?.kind === 'unexpected') return [unexpected(tokens, fault.offset, fault.expected)];
  if (fault?.kind === 'rule') return [brokenRule(tokens, fault.message, form ?? whole)];
  if (fault) return [problem(sparqlCodes.syntax, form ?? whole, 'The query is too involved to be read. Divide it.')];
  if (!form) return [problem(sparqlCodes.syntax, whole, 'A query is missing: SELECT, ASK, CONSTRUCT or DESCRIBE.')];
  return [...relativeIris(tokens), ...tokens.filter((token) => isKeyword(token, 'GRAPH')).map(namedGraph)];
}, sameData);

function refusalOf(token: Token): Problem[] {
  const refuse = (reason: string): Problem[] => [
    problem(sparqlCodes.refused, token, `${token.text.toUpperCase()} is not allowed: ${reason}`),
  ];
  if (isKeyword(token, 'SERVICE', 'LOAD'))
    return refuse('a query opens no connection and reads no file. Attach the data and name it in @import.');
  if (isKeyword(token, ...UPDATES))
    return refuse('queries are read-only. Edit the page, or derive triples with @construct.');
  return isKeyword(token, 'FROM') ? refuse('a query reads its whole ontology, which is one graph. Leave it out.') : [];
}

function excessNesting(tokens: readonly Token[]): Problem | undefined {
  let depth = 0;
  const deepest = tokens.find(
    ({ text }) => (depth += Number(/^[{[(]$/.test(text)) - Number(/^[}\])]$/.test(text))) > MAX_NESTING,
  );
  return deepest && problem(sparqlCodes.syntax, deepest, `The query is nested more than ${MAX_NESTING} deep.`);
}

function namedGraph(token: Token): Problem {
  return problem(sparqlCodes.namedGraph, token, 'GRAPH matches nothing, since an ontology is one graph.');
}

function relativeIris(tokens: readonly Token[]): Problem[] {
  if (tokens.some((token) => isKeyword(token, 'BASE'))) return [];
  return tokens
    .filter(({ kind, text }) => kind === 'iri' && !text.includes(':'))
    .map((token) => problem(sparqlCodes.syntax, token, `${token.text} is not a full IRI, and the query has no BASE.`));
}

function unexpected(tokens: readonly Token[], offset: number, expected: string | undefined): Problem {
  const token = tokens.find(({ end }) => end > offset);
  const wanted = expected === undefined ? '' : `; expected ${expected}`;
  if (!token) return problem(sparqlCodes.syntax, tokens.at(-1) ?? sliceAt(0, ''), `The query ends too early${wanted}.`);
  if (token.kind === 'unclosed') return problem(sparqlCodes.syntax, token, 'The string is not closed.');
  const keywords = KEYWORDS.split(' ');
  const meant = token.kind === 'word' && !isKeyword(token, ...keywords) ? nearest(token.text, keywords) : undefined;
  const message = `Unexpected ${quoted(token.text)}${meant === undefined ? wanted : ''}.${didYouMean(meant)}`;
  return problem(sparqlCodes.syntax, token, message, meant);
}

/** The parser gives no position for rules beyond the grammar, but often names the variable. */
function brokenRule(tokens: readonly Token[], message: string, fallback: Span): Problem {
  if (message === 'Variable not allowed in projection')
    return problem(sparqlCodes.syntax, fallback, 'A selected variable must be in GROUP BY or inside an aggregate.');
  const name = /\(\?(\S+)\)|^Variable (\S+) used/.exec(message)?.slice(1).join('');
  const isMention = ({ kind, text }: Token): boolean => kind === 'variable' && text.slice(1) === name;
  const bound = tokens.findLast((token, index) => isMention(token) && isKeyword(tokens[index - 1], 'AS'));
  return problem(sparqlCodes.syntax, bound ?? tokens.filter(isMention)[1] ?? fallback, message.replace(/\.?$/, '.'));
}
