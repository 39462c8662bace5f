/** Keeps the values of queries, knows what each one read, and computes again only what a change reaches. */
import type { Files } from '../files';
import type { Registry } from '../registry';
import type { Definition, Outside, Query, Resource, Wiki } from './query';
import { isEmpty, withItem, withoutItem, type SmallSet } from './small-set';

const NONE: never[] = [];

/** Something that reads cells: another cell's computation, or an observer. */
abstract class Reader implements Wiki {
  /** What was read, in order, and the version that was seen of each. */
  protected sources: Cell[] = NONE;
  protected versions: number[] = NONE;
  /** Something that was read may have changed. */
  suspect = false;
  /** Tells this round of reading from all others. */
  private ownRound = 0;

  constructor(protected readonly graph: Graph) {}

  get registry(): Registry {
    return this.graph.registry;
  }

  read<Key, Value>(definition: Definition<Key, Value>, key: Key): Value {
    this.graph.settle();
    const cell = this.graph.cell(definition, key);
    cell.refresh();
    if (this.sources === NONE) {
      this.ownRound = ++this.graph.rounds;
      this.sources = [cell];
      this.versions = [cell.version];
    } else if (cell.round === this.ownRound) return cell.get() as Value;
    else {
      // A cell that others read in between is listed again, which costs less than finding out.
      this.versions.push(cell.version);
      this.sources.push(cell);
    }
    cell.round = this.ownRound;
    cell.readers = withItem(cell.readers, this);
    return cell.get() as Value;
  }

  use<T>(resource: Resource<T>): T {
    return this.graph.use(resource);
  }

  /** In the order of reading: a later source may make sense only while the earlier ones hold. */
  protected sourcesHold(): boolean {
    return this.sources.every((source, index) => {
      source.refresh();
      return source.version === this.versions[index];
    });
  }

  /** Starts a new round of reading, and returns the sources of the last. */
  protected forget(): readonly Cell[] {
    const former = this.sources;
    this.sources = this.versions = NONE;
    return former;
  }

  /** Stops being a reader of those that were not read again. */
  protected letGo(former: readonly Cell[]): void {
    if (former.length === 0) return;
    for (const source of this.sources) source.round = this.ownRound;
    for (const source of former) {
      if (this.sources !== NONE && source.round === this.ownRound) continue;
      source.readers = withoutItem(source.readers, this);
      if (isEmpty(source.readers)) this.graph.unread.add(source);
    }
  }

  abstract becomeSuspect(): void;
}

class Cell extends Reader implements Outside {
  readers: SmallSet<Reader> = NONE;
  /** The round in which it was last read. */
  round = 0;
  version = 0;
  /** Must be computed, whatever its sources say. */
  outdated = true;
  busy = false;
  private state: 'empty' | 'value' | 'error' = 'empty';
  private content: unknown;

  constructor(
    graph: Graph,
    readonly definition: Definition<unknown, unknown>,
    readonly key: unknown,
  ) {
    super(graph);
  }

  get files(): Files {
    return this.graph.files;
  }

  /** An error is kept like a value, and thrown at each reader. */
  get(): unknown {
    if (this.state === 'error') throw this.content;
    return this.content;
  }

  invalidate(): void {
    this.outdated = true;
    this.becomeSuspect();
  }

  becomeSuspect(): void {
    if (this.suspect) return;
    this.suspect = true;
    if (this.busy) return;
    if (this.definition.eager) this.graph.due.add(this);
    else this.alertReaders();
  }

  refresh(): void {
    if (this.busy) throw new Error(`A query depends on itself (key: ${String(this.key)}).`);
    if (!this.suspect && !this.outdated) return;
    const { active } = this.graph;
    active.push(this);
    this.busy = true;
    try {
      // An eager source that catches up on the way may undo what was read before it, hence the loop.
      do {
        this.suspect = false;
        if (this.outdated || !this.sourcesHold()) this.compute();
      } while (this.isSuspect());
    } catch (error) {
      this.outdated = true;
      throw error;
    } finally {
      this.busy = false;
      active.pop();
    }
  }

  drop(): void {
    this.letGo(this.forget());
    this.replace('empty', undefined);
    this.outdated = true;
  }

  private compute(): void {
    const former = this.forget();
    this.outdated = true;
    try {
      const value = this.definition.compute(this, this.key, this);
      if (this.state !== 'value' || !this.definition.equals(this.content, value)) this.replace('value', value);
    } catch (error) {
      if (this.state !== 'error' || this.content !== error) this.replace('error', error);
    }
    this.outdated = false;
    this.letGo(former);
    // Arrays that have grown have room to spare.
    if (this.sources.length > 1) [this.sources, this.versions] = [this.sources.slice(), this.versions.slice()];
  }

  private isSuspect(): boolean {
    return this.suspect;
  }

  private replace(state: typeof this.state, content: unknown): void {
    if (this.state === 'value') this.definition.discard?.(this.content);
    if (this.state !== 'empty' && this.definition.eager) this.alertReaders();
    this.version++;
    this.state = state;
    this.content = content;
  }

  private alertReaders(): void {
    for (const reader of this.readers) reader.becomeSuspect();
  }
}

/** Reads from outside the queries, perhaps across `await`s, and can tell afterwards whether all it read still holds. */
export class Observer extends Reader {
  constructor(
    graph: Graph,
    private readonly onSuspect?: () => void,
  ) {
    super(graph);
  }

  becomeSuspect(): void {
    if (this.suspect) return;
    this.suspect = true;
    this.onSuspect?.();
  }

  isCurrent(): boolean {
    this.graph.settle();
    if (this.suspect && this.sourcesHold()) this.suspect = false;
    return !this.suspect;
  }

  /** Forgets what was read, to read afresh or for good. Values that nobody else reads go at the next `collect`. */
  reset(): void {
    this.letGo(this.forget());
    this.suspect = false;
  }
}

class Graph {
  readonly cells = new Map<object, Map<unknown, Cell>>();
  /** Eager cells that have yet to look at a change. */
  readonly due = new Set<Cell>();
  /** Cells that lost their last reader. */
  readonly unread = new Set<Cell>();
  /** The computations under way, outermost first. */
  readonly active: Cell[] = [];
  readonly resources = new Map<Resource<unknown>, unknown>();
  rounds = 0;

  constructor(
    readonly files: Files,
    readonly registry: Registry,
  ) {}

  cell<Key, Value>(definition: Definition<Key, Value>, key: Key): Cell {
    let byKey = this.cells.get(definition);
    if (!byKey) this.cells.set(definition, (byKey = new Map<unknown, Cell>()));
    let cell = byKey.get(key);
    if (!cell) byKey.set(key, (cell = new Cell(this, definition as Definition<unknown, unknown>, key)));
    return cell;
  }

  settle(): void {
    if (this.due.size === 0 || this.active.length > 0) return;
    for (const cell of this.due) this.catchUp(cell);
  }

  catchUp(cell: Cell): void {
    cell.refresh();
    this.due.delete(cell);
  }

  use<T>(resource: Resource<T>): T {
    if (!this.resources.has(resource)) this.resources.set(resource, resource.create());
    return this.resources.get(resource) as T;
  }
}

/** One wiki's derived values. Reading through it directly records nothing. */
export class Database implements Wiki {
  private readonly graph: Graph;

  constructor(
    files: Files,
    readonly registry: Registry,
  ) {
    this.graph = new Graph(files, registry);
  }

  read<Key, Value>(definition: Definition<Key, Value>, key: Key): Value {
    this.graph.settle();
    const cell = this.graph.cell(definition, key);
    cell.refresh();
    return cell.get() as Value;
  }

  use<T>(resource: Resource<T>): T {
    return this.graph.use(resource);
  }

  /** `onSuspect` is called once when something that the observer read may have changed; it must not read. */
  observe(onSuspect?: () => void): Observer {
    return new Observer(this.graph, onSuspect);
  }

  invalidate<Key, Value>(input: Query<Key, Value>, key: Key): void {
    this.graph.cells.get(input.definition)?.get(key)?.invalidate();
  }

  knownKeys<Key, Value>(input: Query<Key, Value>): Key[] {
    return [...(this.graph.cells.get(input.definition)?.keys() ?? [])] as Key[];
  }

  /** Lets changes reach the observers now, rather than at the next read. */
  settle(): void {
    this.graph.settle();
  }

  /** The same with a pause after each step, for when many files may have changed. */
  async settleGently(pause: () => Promise<void>): Promise<void> {
    for (const cell of this.graph.due) {
      this.graph.catchUp(cell);
      await pause();
    }
  }

  /** Frees the values that were read once and no longer are, such as those of deleted pages. */
  collect(): void {
    const { unread, cells, due } = this.graph;
    for (const cell of unread) {
      unread.delete(cell);
      if (!isEmpty(cell.readers)) continue;
      cells.get(cell.definition)?.delete(cell.key);
      due.delete(cell);
      cell.drop();
    }
  }

  /** To be called after a time limit has ended code in the middle of a read. */
  recover(): void {
    for (const cell of this.graph.active.splice(0)) {
      cell.busy = false;
      cell.outdated = true;
    }
  }

  dispose(): void {
    for (const byKey of this.graph.cells.values())
      for (const cell of byKey.values()) if (cell.definition.discard) cell.drop();
    for (const [resource, instance] of this.graph.resources) resource.dispose?.(instance);
    this.graph.resources.clear();
  }
}
