/** Memoised results. A query runs again only when its text, the prefixes that it uses or the triples have changed. */
import { sliceAt } from '../../markup/text';
import { quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { background } from '../../wiki/memo/background';
import { query, sameData, type Resource, type Wiki } from '../../wiki/memo/query';
import { entailedBeforeConstructsOf, entailedOf, prefixesOf, ReasoningTooLarge } from '../ontology';
import { failure, type Answer, type Failure, type Witnesses } from './answer';
import { QueryClient, type Task } from './engine/client';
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

function prepare(wiki: Wiki, key: string): Failure | { kind: 'task'; client: QueryClient; task: Task } {
  const text = standardTextOf(wiki, key);
  if (typeof text !== 'string') return text;
  const { ontology, limitMs, beforeConstructs } = questionIn(key);
  try {
    const { chunks } = (beforeConstructs ? entailedBeforeConstructsOf : entailedOf)(wiki, ontology);
    return { kind: 'task', client: wiki.use(clientResource), task: { ontology, chunks, text, limitMs } };
  } catch (error) {
    if (error instanceof ReasoningTooLarge) return failure('error', error.message);
    throw error;
  }
}

const answers = background(
  prepare,
  async (job, signal): Promise<Answer> => (job.kind === 'task' ? job.client.answer(job.task, signal) : job),
  sameData,
);

const witnesses = background(prepare, async (job, signal): Promise<Witnesses | Failure> =>
  job.kind === 'task' ? job.client.witnesses(job.task, signal) : job,
);

/** Throws Pending. */
export function answerOf(wiki: Wiki, question: Question): Answer {
  return answers(wiki, keyOf(question));
}

/** Runs the query once more, so ask only where its rows must be explained. Throws Pending. */
export function witnessesOf(wiki: Wiki, question: Question): Witnesses | Failure {
  return witnesses(wiki, keyOf(question));
}
