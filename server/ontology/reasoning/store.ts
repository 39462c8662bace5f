/** One ontology's asserted and inferred triples, kept up to date in slices between keystrokes. */
import { addTo } from '../../runtime/collections';
import { pacer } from '../../runtime/pause';
import { compareTriples, sameTriples, type RdfTerm, type Triple, type TripleChunk } from '../rdf';
import { causesOf } from './causes';
import { BOUNDS, Reasoner, ReasoningTooLarge } from './reasoner';
import type { Reasoning } from './rules';

const CHUNKS = 1024;

/** The asserted and inferred triples. */
export interface Entailment {
  /** Each triple is in exactly one. They stay valid for ever, so they may go to a worker. */
  readonly chunks: readonly TripleChunk[];
  readonly size: number;
  /** Sorted; undefined matches anything. Like `has` and `causesOf`, not to be called after an `await`. */
  match(subject?: RdfTerm, predicate?: RdfTerm, object?: RdfTerm): Triple[];
  has(subject: RdfTerm, predicate: RdfTerm, object: RdfTerm): boolean;
  /** The asserted triples from which this one follows: itself, if it is asserted. */
  causesOf(triple: Triple): Triple[];
}

export class Store {
  private reasoner?: Reasoner;
  private chunks: (TripleChunk | undefined)[] = [];
  /** An update that was no longer wanted. What it has done is mostly of use to the next. */
  private unfinished?: Generator<void>;
  private latest?: Entailment;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly bounds = BOUNDS) {}

  /** Rejects with ReasoningTooLarge, or when the signal aborts. */
  update(asserted: readonly TripleChunk[], reasoning: Reasoning, signal: AbortSignal): Promise<Entailment> {
    const result = this.turn.then(() => this.run(asserted, reasoning, signal));
    this.turn = result.catch(() => undefined);
    return result;
  }

  private async run(asserted: readonly TripleChunk[], reasoning: Reasoning, signal: AbortSignal): Promise<Entailment> {
    signal.throwIfAborted();
    this.latest = undefined;
    const kept = this.reasoner?.reasoning === reasoning ? this.reasoner : undefined;
    if (kept) {
      try {
        await this.finish(signal);
        return await this.advance(kept, asserted, signal);
      } catch (error) {
        // Taking much back can cost more than a fresh start.
        if (!(error instanceof ReasoningTooLarge)) throw error;
      }
    }
    this.chunks = [];
    return this.advance((this.reasoner = new Reasoner(reasoning, this.bounds)), asserted, signal);
  }

  private async advance(
    reasoner: Reasoner,
    asserted: readonly TripleChunk[],
    signal: AbortSignal,
  ): Promise<Entailment> {
    this.unfinished = reasoner.update(asserted);
    await this.finish(signal);
    this.unfinished = this.renewChunks(reasoner);
    await this.finish(signal);
    const current = (): Reasoner => {
      if (this.latest !== entailment) throw new Error('The ontology has changed since this store was read.');
      return reasoner;
    };
    const entailment: Entailment = {
      chunks: this.chunks.filter((chunk) => chunk !== undefined),
      size: reasoner.graph.size,
      match: (...pattern) =>
        current()
          .graph.match(...pattern)
          .sort(compareTriples),
      has: (...triple) => current().graph.has(...triple),
      causesOf: (triple) => causesOf(current(), triple),
    };
    return (this.latest = entailment);
  }

  private async finish(signal: AbortSignal): Promise<void> {
    const pause = pacer(signal);
    while (this.step()) await pause();
  }

  private step(): boolean {
    try {
      return this.unfinished?.next().done === false;
    } catch (error) {
      this.reasoner = undefined;
      throw error;
    }
  }

  /** Chunks go by subject and are sorted, so they do not depend on the edits that led to them. */
  private *renewChunks({ graph, touched }: Reasoner): Generator<void> {
    const subjects = new Map<number, RdfTerm[]>();
    let count = 0;
    for (const subject of touched) {
      addTo(subjects, chunkNumber(subject), subject);
      if (++count % CHUNKS === 0) yield;
    }
    for (const [number, changed] of subjects) {
      const former = this.chunks[number]?.triples ?? [];
      const triples = former
        .filter(([subject]) => !touched.has(subject))
        .concat(changed.flatMap((subject) => graph.match(subject)))
        .sort(compareTriples);
      if (!sameTriples(triples, former))
        this.chunks[number] = triples.length > 0 ? { key: String(number), triples } : undefined;
      yield;
    }
    touched.clear();
  }
}

function chunkNumber(subject: RdfTerm): number {
  let hash = 0;
  for (let index = 0; index < subject.length; index++) hash = Math.imul(hash ^ subject.charCodeAt(index), 0x01000193);
  return (hash >>> 8) % CHUNKS;
}
