import type { RdfTerm, Triple } from '../rdf';

/** Most leaves hold one term, and a set for each would triple the memory. */
type Leaf = RdfTerm | Set<RdfTerm>;
type Index = Map<RdfTerm, Map<RdfTerm, Leaf>>;
type Maybe = RdfTerm | undefined;

export type Visitor = (subject: RdfTerm, predicate: RdfTerm, object: RdfTerm) => void;

/** A set of triples, indexed for joins. */
export class Graph {
  size = 0;
  private readonly bySubject: Index = new Map();
  private readonly byPredicate: Index = new Map();

  has(subject: RdfTerm, predicate: RdfTerm, object: RdfTerm): boolean {
    const leaf = this.bySubject.get(subject)?.get(predicate);
    return typeof leaf === 'object' ? leaf.has(object) : leaf === object;
  }

  /** Whether it was new. */
  add(subject: RdfTerm, predicate: RdfTerm, object: RdfTerm): boolean {
    if (this.has(subject, predicate, object)) return false;
    insert(this.bySubject, subject, predicate, object);
    insert(this.byPredicate, predicate, object, subject);
    this.size++;
    return true;
  }

  delete(subject: RdfTerm, predicate: RdfTerm, object: RdfTerm): void {
    if (!this.has(subject, predicate, object)) return;
    remove(this.bySubject, subject, predicate, object);
    remove(this.byPredicate, predicate, object, subject);
    this.size--;
  }

  uses(predicate: RdfTerm): boolean {
    return this.byPredicate.has(predicate);
  }

  /** Undefined matches anything. The visitor may add triples. */
  forEach(subject: Maybe, predicate: Maybe, object: Maybe, visit: Visitor): void {
    if (subject !== undefined) {
      if (predicate !== undefined && object !== undefined) {
        if (this.has(subject, predicate, object)) visit(subject, predicate, object);
        return;
      }
      const row = this.bySubject.get(subject);
      if (row) eachIn(row, predicate, (p, o) => (object ?? o) === o && visit(subject, p, o));
    } else if (predicate !== undefined) {
      const row = this.byPredicate.get(predicate);
      if (row) eachIn(row, object, (o, s) => visit(s, predicate, o));
    } else {
      for (const each of this.byPredicate.keys()) this.forEach(undefined, each, object, visit);
    }
  }

  /** In no particular order. */
  match(subject?: RdfTerm, predicate?: RdfTerm, object?: RdfTerm): Triple[] {
    const found: Triple[] = [];
    this.forEach(subject, predicate, object, (s, p, o) => found.push([s, p, o]));
    return found;
  }
}

function eachIn(row: Map<RdfTerm, Leaf>, key: Maybe, visit: (key: RdfTerm, value: RdfTerm) => unknown): void {
  if (key === undefined) {
    for (const each of row.keys()) eachIn(row, each, visit);
    return;
  }
  const leaf = row.get(key);
  if (typeof leaf === 'string') visit(key, leaf);
  else if (leaf) for (const value of leaf) visit(key, value);
}

function insert(index: Index, first: RdfTerm, second: RdfTerm, third: RdfTerm): void {
  let row = index.get(first);
  if (!row) index.set(first, (row = new Map<RdfTerm, Leaf>()));
  const leaf = row.get(second);
  if (typeof leaf === 'object') leaf.add(third);
  else row.set(second, leaf === undefined ? third : new Set([leaf, third]));
}

function remove(index: Index, first: RdfTerm, second: RdfTerm, third: RdfTerm): void {
  const row = index.get(first);
  const leaf = row?.get(second);
  if (typeof leaf === 'object' && leaf.delete(third) && leaf.size > 0) return;
  row?.delete(second);
  if (row?.size === 0) index.delete(first);
}
