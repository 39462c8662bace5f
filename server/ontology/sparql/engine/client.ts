/** The main thread's side of the query worker. It sends only the chunks of triples that the worker lacks. */
import { errorMessage } from '../../../runtime/errors';
import { TimeLimitExceeded } from '../../../runtime/time-limit';
import { WorkerClient, type Thread } from '../../../runtime/worker';
import { tripleKey, type TripleChunk } from '../../rdf';
import { failure, type Answer, type Failure, type Witnesses } from '../answer';
import { storeName } from '../endpoint/endpoints';
import type { EngineRequest, EngineResponse } from './sparql.worker';

export interface Task {
  readonly ontology: string;
  readonly chunks: readonly TripleChunk[];
  /** The URL of a store that is asked in place of the chunks. */
  readonly endpoint?: string;
  /** Standard SPARQL, with its prefixes. */
  readonly text: string;
  readonly limitMs: number;
}

type EngineThread = Thread<EngineRequest, EngineResponse>;

/** A new thread takes about this long to load Comunica and the triples. */
const GRACE_MS = 1500;
const UPDATE_LIMIT_MS = 600_000;
const MAX_ONTOLOGIES = 8;

export class QueryClient {
  private readonly worker = new WorkerClient<EngineRequest, EngineResponse>('sparql.worker.mjs', {
    graceMs: GRACE_MS,
    memoryMb: 2048,
  });
  /** By ontology, the least recently used first. */
  private readonly held = new WeakMap<EngineThread, Map<string, ReadonlySet<TripleChunk>>>();

  answer(task: Task, signal?: AbortSignal): Promise<Answer> {
    return this.ask('answer', task, signal) as Promise<Answer>;
  }

  witnesses(task: Task, signal?: AbortSignal): Promise<Witnesses | Failure> {
    return this.ask('witnesses', task, signal) as Promise<Witnesses | Failure>;
  }

  dispose(): void {
    this.worker.dispose();
  }

  private async ask(kind: 'answer' | 'witnesses', task: Task, signal?: AbortSignal): Promise<EngineResponse> {
    const { ontology, text, endpoint, limitMs } = task;
    try {
      return await this.worker.turn(async (thread) => {
        if (endpoint === undefined) await this.update(thread, task);
        return thread.call({ kind, ontology, text, endpoint }, limitMs);
      }, signal);
    } catch (error) {
      signal?.throwIfAborted();
      return endpoint === undefined ? failureFor(error) : storeFailureFor(error, endpoint);
    }
  }

  private async update(thread: EngineThread, { ontology, chunks }: Task): Promise<void> {
    const held = this.held.get(thread) ?? new Map<string, ReadonlySet<TripleChunk>>();
    this.held.set(thread, held);
    const before = held.get(ontology) ?? new Set();
    const after = new Set(chunks);
    const changes = { added: triplesOnlyIn(after, before), removed: triplesOnlyIn(before, after) };
    await thread.call({ kind: 'update', ontology, changes }, UPDATE_LIMIT_MS);
    held.delete(ontology);
    held.set(ontology, after);
    for (const unused of [...held.keys()].slice(0, -MAX_ONTOLOGIES)) {
      held.delete(unused);
      await thread.call({ kind: 'forget', ontology: unused }, UPDATE_LIMIT_MS);
    }
  }
}

function triplesOnlyIn(chunks: ReadonlySet<TripleChunk>, others: ReadonlySet<TripleChunk>): string[] {
  return [...chunks].flatMap((chunk) => (others.has(chunk) ? [] : chunk.triples.map(tripleKey)));
}

function failureFor(error: unknown): Failure {
  if (error instanceof TimeLimitExceeded)
    return failure(
      'timeout',
      `The query was stopped after ${error.limitMs / 1000} s. Narrow it, or raise its timeout.`,
    );
  const message = errorMessage(error);
  const unknown = /no configured actor was able to evaluate function (\S+)/.exec(message)?.[1];
  if (unknown !== undefined) return failure('invalid', `The function <${unknown}> is not known.`);
  return failure('error', `The query failed: ${message.split('\n')[0] ?? ''}`);
}

function storeFailureFor(error: unknown, endpoint: string): Failure {
  const store = storeName(endpoint);
  return error instanceof TimeLimitExceeded
    ? failure(
        'timeout',
        `${store} gave no result in ${error.limitMs / 1000} s. Narrow the query, or raise its timeout.`,
      )
    : failure('error', `${store} gave no usable result. ${errorMessage(error)}`);
}
