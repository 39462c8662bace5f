/** How derived values are declared. docs/architecture.md explains the model. */
import type { Files } from '../files';
import type { Registry } from '../registry';

/** The handle through which a computation reads, and which records what it reads. */
export interface Wiki {
  readonly registry: Registry;
  read<Key, Value>(definition: Definition<Key, Value>, key: Key): Value;
  /** The resource's one instance for this wiki. Using it records nothing. */
  use<T>(resource: Resource<T>): T;
}

export interface Definition<Key, Value> {
  readonly compute: (wiki: Wiki, key: Key, outside: Outside) => Value;
  readonly equals: (a: Value, b: Value) => boolean;
  /** Recomputed as soon as what it read changes, so that its readers are not even looked at if it stays equal. */
  readonly eager: boolean;
  /** Called with a value that has been replaced or is no longer kept. */
  readonly discard?: (value: Value) => void;
}

/** What only inputs may touch. */
export interface Outside {
  readonly files: Files;
  /** Has this value computed anew. */
  invalidate(): void;
}

/** The key of a query that has none. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- void is what lets a caller leave the key out
export type NoKey = void;

/** A memoised function. Keys are compared with `===`, so they are strings, or nothing. */
export interface Query<Key, Value> {
  (wiki: Wiki, key: Key): Value;
  readonly definition: Definition<Key, Value>;
}

export interface Resource<T> {
  create(): T;
  dispose?(instance: T): void;
}

type Equals<Value> = (a: NoInfer<Value>, b: NoInfer<Value>) => boolean;

function declare<Key, Value>(definition: Definition<Key, Value>): Query<Key, Value> {
  return Object.assign((wiki: Wiki, key: Key) => wiki.read(definition, key), { definition });
}

/** Computed when asked for. Where the new value `equals` the old, the old is kept and no reader runs again. */
export function query<Value, Key extends string | NoKey = NoKey>(
  compute: (wiki: Wiki, key: Key) => Value,
  equals: Equals<Value> = Object.is,
): Query<Key, Value> {
  return declare({ compute, equals, eager: false });
}

/**
 * What other pages need to know of one page or block, as plain data without page offsets. An edit that leaves it equal
 * costs its readers nothing, however many they are. It should be cheap, and read little but that page.
 */
export function summary<Value, Key extends string | NoKey = NoKey>(
  compute: (wiki: Wiki, key: Key) => Value,
  equals: Equals<Value> = sameData,
): Query<Key, Value> {
  return declare({ compute, equals, eager: true });
}

/** A value from outside, which is told when to look again. */
export function input<Value, Key extends string | NoKey = NoKey>(
  compute: (wiki: Wiki, key: Key, outside: Outside) => Value,
  equals: Equals<Value> = sameData,
): Query<Key, Value> {
  return declare({ compute, equals, eager: true });
}

/** Deep equality of plain objects, arrays and maps, in which order counts. Other objects must be identical. */
export function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => sameData(item, b[index]));
  if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set))
    return a.size === b.size && sameData([...a], [...b]);
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && sameData(a[key], b[key]));
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
