import { listed, quoted } from '../../runtime/words';
import type { Place } from '../../wiki/places';
import type { KnowledgeBase } from '../model';

export interface Looping {
  readonly name: string;
  readonly place: Place;
}

const NAMED_AT_MOST = 10;

/** The knowledge never comes to rest. The consultation cannot go on after this. */
export class EndlessLoop extends Error {
  constructor(readonly involved: readonly Looping[]) {
    const names = involved.slice(0, NAMED_AT_MOST).map(({ name }) => quoted(name));
    if (involved.length > names.length) names.push(`${involved.length - names.length} more`);
    super(`The knowledge base does not come to rest: ${listed(names, 'and')} kept changing.`);
  }
}

/** Counts how often each term or node changes within one propagation. */
export class LoopGuard<T> {
  private readonly counts = new Map<T, number>();
  private readonly limit: number;

  constructor(
    base: KnowledgeBase,
    private readonly describe: (item: T) => Looping,
  ) {
    this.limit = 5 * (base.questions.size + base.solutions.size) + 1000;
  }

  count(item: T): void {
    const count = (this.counts.get(item) ?? 0) + 1;
    this.counts.set(item, count);
    if (count <= this.limit) return;
    const busy = [...this.counts].filter(([, changes]) => changes > this.limit / 4);
    throw new EndlessLoop(busy.map(([one]) => this.describe(one)));
  }

  reset(): void {
    this.counts.clear();
  }
}
