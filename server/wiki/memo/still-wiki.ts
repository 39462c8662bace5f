import type { Files } from '../files';
import type { Registry } from '../registry';
import { Pending } from './background';
import type { Definition, Outside, Resource, Wiki } from './query';

class Failure {
  constructor(readonly error: unknown) {}
}

const BUSY = Symbol('busy');
/** Stands for the value undefined, which spares a second look-up. */
const NOTHING = Symbol('nothing');

/**
 * A wiki that is read once and never told of a change. It keeps each query's value, but not what the query read, which
 * in a Database takes a third of the time and memory.
 */
export class StillWiki implements Wiki {
  private readonly values = new Map<object, Map<unknown, unknown>>();
  private readonly resources = new Map<Resource<unknown>, unknown>();
  private readonly outside: Outside;

  constructor(
    files: Files,
    readonly registry: Registry,
  ) {
    // Only what was pending is ever invalidated, and that is not kept.
    this.outside = { files, invalidate: () => undefined };
  }

  read<Key, Value>(definition: Definition<Key, Value>, key: Key): Value {
    let byKey = this.values.get(definition);
    if (!byKey) this.values.set(definition, (byKey = new Map<unknown, unknown>()));
    const known = byKey.get(key);
    if (known === BUSY) throw new Error(`A query depends on itself (key: ${String(key)}).`);
    if (known instanceof Failure) throw known.error;
    if (known !== undefined) return (known === NOTHING ? undefined : known) as Value;
    byKey.set(key, BUSY);
    try {
      const value = definition.compute(this, key, this.outside);
      byKey.set(key, value === undefined ? NOTHING : value);
      return value;
    } catch (error) {
      if (error instanceof Pending) byKey.delete(key);
      else byKey.set(key, new Failure(error));
      throw error;
    }
  }

  use<T>(resource: Resource<T>): T {
    if (!this.resources.has(resource)) this.resources.set(resource, resource.create());
    return this.resources.get(resource) as T;
  }

  dispose(): void {
    for (const [definition, byKey] of this.values as Map<Definition<unknown, unknown>, Map<unknown, unknown>>)
      if (definition.discard)
        for (const value of byKey.values()) if (!(value instanceof Failure)) definition.discard(value);
    for (const [resource, instance] of this.resources) resource.dispose?.(instance);
    this.resources.clear();
  }
}
