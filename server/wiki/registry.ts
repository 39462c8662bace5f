/** A kind of thing that can be registered: markups, tests, diagnostic codes. */
export interface ExtensionPoint<T> {
  readonly id: string;
  /** Never set: it only ties the type to the point. */
  readonly type?: T;
}

export function extensionPoint<T>(id: string): ExtensionPoint<T> {
  return { id };
}

export interface Contribution {
  readonly point: ExtensionPoint<unknown>;
  readonly items: readonly unknown[];
}

export function contribute<T>(point: ExtensionPoint<T>, items: readonly NoInfer<T>[]): Contribution {
  return { point, items };
}

/** Everything that is installed. It does not change while a wiki is open. */
export class Registry {
  private readonly items = new Map<string, readonly unknown[]>();

  constructor(contributions: readonly Contribution[]) {
    for (const { point, items } of contributions) this.items.set(point.id, [...this.all(point), ...items]);
  }

  all<T>(point: ExtensionPoint<T>): readonly T[] {
    return (this.items.get(point.id) ?? []) as readonly T[];
  }
}
