/** For a constant that is costly to make: every command would pay for it at its start, used or not. */
export function once<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}
