/** Facts, each from one source, and the store that merges them into what is visible. */
import type { Place } from '../../wiki/places';
import type { Vertex } from '../flow-graph';
import type { CoveringList } from '../model';
import type { Clause } from './network';

export type Origin =
  | { readonly kind: 'user'; readonly place?: Place }
  | { readonly kind: 'init'; readonly place: Place }
  | { readonly kind: 'rule'; readonly clause: Clause }
  | { readonly kind: 'list'; readonly list: CoveringList }
  /** An active node, or one that an undecided edge may still lead to. */
  | { readonly kind: 'node' | 'potential'; readonly vertex: Vertex }
  | { readonly kind: 'snapshot'; readonly vertex: Vertex; readonly snapshot: Vertex };

export interface Fact<T> {
  readonly value: T;
  readonly origin: Origin;
  /** Later facts have higher stamps. */
  readonly stamp: number;
}

export interface Merged<T> {
  readonly value: T;
  /** Those that made the value, without those that were overruled. */
  readonly facts: readonly Fact<T>[];
}

/** A term holds one fact from each source. All snapshots are one source, so a later one overwrites an earlier. */
function sourceOf(origin: Origin): unknown {
  if (origin.kind === 'rule') return origin.clause;
  return origin.kind === 'node' ? origin.vertex : origin.kind;
}

interface Entry<T> {
  readonly facts: Map<unknown, Fact<T>>;
  merged?: Merged<T>;
}

export class Ledger<T> {
  private readonly entries = new Map<string, Entry<T>>();

  constructor(
    private readonly merge: (facts: readonly Fact<T>[], name: string) => Merged<T> | undefined,
    private readonly beforeChange?: (name: string) => void,
  ) {}

  /** The terms that have facts. */
  get names(): string[] {
    return [...this.entries.keys()];
  }

  /** Merges on demand, so that a thousand rules for one solution cost one merge. */
  get(name: string): Merged<T> | undefined {
    const entry = this.entries.get(name);
    return entry && (entry.merged ??= this.merge([...entry.facts.values()], name));
  }

  /** The oldest first. */
  factsOf(name: string): Fact<T>[] {
    return [...(this.entries.get(name)?.facts.values() ?? [])];
  }

  factFrom(name: string, origin: Origin): Fact<T> | undefined {
    return this.entries.get(name)?.facts.get(sourceOf(origin));
  }

  add(name: string, fact: Fact<T>): void {
    this.beforeChange?.(name);
    const facts = this.entries.get(name)?.facts ?? new Map<unknown, Fact<T>>();
    const source = sourceOf(fact.origin);
    facts.delete(source);
    this.entries.set(name, { facts: facts.set(source, fact) });
  }

  remove(name: string, origin: Origin): void {
    const entry = this.entries.get(name);
    if (!entry?.facts.has(sourceOf(origin))) return;
    this.beforeChange?.(name);
    entry.facts.delete(sourceOf(origin));
    entry.merged = undefined;
    if (entry.facts.size === 0) this.entries.delete(name);
  }
}
