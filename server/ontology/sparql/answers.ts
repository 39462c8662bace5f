/** Memoised results. A query runs again when its text, its prefixes or the triples change, and after `askAgain`. */
import { sliceAt } from '../../markup/text';
import { quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { compilerAt } from '../../wiki/compilers';
import { background } from '../../wiki/memo/background';
import { query, sameData, type Resource, type Wiki } from '../../wiki/memo/query';
import { entailedBeforeConstructsOf, entailedOf, prefixesOf, ReasoningTooLarge } from '../ontology';
import { failure, type Answer, type Failure, type Witnesses } from './answer';
import { endpoints } from './endpoint/endpoints';
import { QueryClient, type Task } from './engine/client';
import { mayPerish } from './freshness';
import { syntaxProblemsOf } from './syntax';
import { DEFAULT_TIMEOUT_MS } from './timeout';
import { declaredPrefixes, nameIn, tokensOf, withPrefixes } from './tokens';

export interface Question {
  readonly ontology: BlockId;
  /** As written in a page: the ontology's prefixes need not be declared. */
  readonly text: string;
  readonly limitMs?: number;
  /** For the queries that construct triples. */
  readonly beforeConstructs?: boolean;
}

const clientResource: Resource<QueryClient> = {
  create: () => new QueryClient(),
  dispose: (client) => client.dispose(),
};

function keyOf({ ontology, text, limitMs = DEFAULT_TIMEOUT_MS, beforeConstructs = false }: Question): string {
  return JSON.stringify({ ontology, text, limitMs, beforeConstructs });
}

const questionIn = (key: string): Required<Question> => JSON.parse(key) as Required<Question>;

const standardTextOf = query((wiki, key: string): string | Failure => {
  const { ontology, text } = questionIn(key);
  const fault = syntaxProblemsOf(wiki, text).find(({ code }) => code.severity === 'error');
  if (fault) return failure('invalid', fault.message);
  const prefixes = prefixesOf(wiki, ontology);
  const tokens = tokensOf(sliceAt(0, text));
  const declared = declaredPrefixes(tokens);
  const unknown = tokens
    .flatMap((token) => (token.kind === 'name' ? (nameIn(token)?.prefix ?? []) : []))
    .find((prefix) => !prefixes.has(prefix) && !declared.has(prefix));
  if (unknown !== undefined) return failure('invalid', `The prefix ${quoted(unknown)} is not declared.`);
  return withPrefixes(text, prefixes);
}, sameData);

/** The URL of the store that answers the question, if one does. Constructed triples always come from the pages. */
export function endpointFor(wiki: Wiki, { ontology, beforeConstructs }: Question): string | undefined {
  if (beforeConstructs || endpoints().size === 0) return undefined;
  return endpoints().get(compilerAt(wiki, ontology).name.normalize());
}

interface Job {
  readonly kind: 'job';
  readonly client: QueryClient;
  readonly task: Task;
  readonly perishes: ReturnType<typeof mayPerish>;
}

function prepare(wiki: Wiki, key: string): Job | Failure {
  const text = standardTextOf(wiki, key);
  if (typeof text !== 'string') return text;
  const question = questionIn(key);
  const { ontology, limitMs, beforeConstructs } = question;
  const endpoint = endpointFor(wiki, question);
  const perishes = mayPerish(wiki, key);
  if (endpoint !== undefined) perishes('store');
  try {
    const chunks =
      endpoint === undefined ? (beforeConstructs ? entailedBeforeConstructsOf : entailedOf)(wiki, ontology).chunks : [];
    return {
      kind: 'job',
      client: wiki.use(clientResource),
      task: { ontology, chunks, endpoint, text, limitMs },
      perishes,
    };
  } catch (error) {
    if (error instanceof ReasoningTooLarge) return failure('error', error.message);
    throw error;
  }
}

const answers = background(
  prepare,
  async (job, signal): Promise<Answer> => {
    if (job.kind !== 'job') return job;
    const answer = await job.client.answer(job.task, signal);
    if (answer.kind === 'failed' && ['timeout', 'error'].includes(answer.cause)) job.perishes('failure');
    return answer;
  },
  sameData,
);

const witnesses = background(prepare, async (job, signal): Promise<Witnesses | Failure> =>
  job.kind === 'job' ? job.client.witnesses(job.task, signal) : job,
);

/** Throws Pending. */
export function answerOf(wiki: Wiki, question: Question): Answer {
  return answers(wiki, keyOf(question));
}

/** Runs the query once more, so ask only where its rows must be explained. Throws Pending. */
export function witnessesOf(wiki: Wiki, question: Question): Witnesses | Failure {
  return witnesses(wiki, keyOf(question));
}
