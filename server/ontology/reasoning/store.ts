/** One ontology's asserted and inferred triples, kept up to date in slices between keystrokes. */
import { addTo } from '../../runtime/collections';
import { pacer } from '../../runtime/pause';
import { compareTriples, isBlank, sameTriples, type RdfTerm, type Triple, type TripleChunk } from '../rdf';
import { causesOf } from './causes';
import { BOUNDS, Reasoner, ReasoningTooLarge } from './reasoner';
import type { Reasoning } from './rules';

const CHUNKS = 1024;
/** An unwanted update that takes more than this is dropped: it may be a blow-up that the author has mended since. */
const FREE_STEPS = 500_000;
const STEPS_PER_TRIPLE = 200;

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
        const worthwhile = asserted.reduce((sum, { triples }) => sum + STEPS_PER_TRIPLE * triples.length, FREE_STEPS);
        if (await this.finish(signal, () => kept.steps > worthwhile)) return await this.advance(kept, asserted, signal);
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
    const chunks = this.chunks.filter((chunk) => chunk !== undefined);
    const entailment: Entailment = {
      chunks,
      size: chunks.reduce((sum, { triples }) => sum + triples.length, 0),
      match: (...pattern) =>
        current()
          .graph.match(...pattern)
          .filter(isRdf)
          .sort(compareTriples),
      has: (...triple) => current().graph.has(...triple),
      causesOf: (triple) => causesOf(current(), triple),
    };
    return (this.latest = entailment);
  }

  /** False if it gave up. */
  private async finish(signal: AbortSignal, givesUp = (): boolean => false): Promise<boolean> {
    const pause = pacer(signal);
    while (this.step()) {
      if (givesUp()) return false;
      await pause();
    }
    return true;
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
        .concat(changed.flatMap((subject) => graph.match(subject).filter(isRdf)))
        .sort(compareTriples);
      if (!sameTriples(triples, former))
        this.chunks[number] = triples.length > 0 ? { key: String(number), triples } : undefined;
      yield;
    }
    touched.clear();
  }
}

/** The reasoner also keeps triples of unnamed properties, which RDF cannot say. */
function isRdf([, predicate]: Triple): boolean {
  return !isBlank(predicate);
}

function chunkNumber(subject: RdfTerm): number {
  let hash = 0;
  for (let index = 0; index < subject.length; index++) hash = Math.imul(hash ^ subject.charCodeAt(index), 0x01000193);
  return (hash >>> 8) % CHUNKS;
}
