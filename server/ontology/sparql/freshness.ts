/** Some answers do not follow from the pages alone: those of a store, and failures such as a time-out. */
import type { Database } from '../../wiki/memo/database';
import { input, type Resource, type Wiki } from '../../wiki/memo/query';

/** By the key of the question. */
type Perishable = Map<string, 'store' | 'failure'>;

const perishable: Resource<Perishable> = { create: () => new Map() };

const attemptOf = input<object, string>(() => ({}), Object.is);

/** Makes the reader run again after `askAgain`, if the function that it returns has been called by then. */
export function mayPerish(wiki: Wiki, key: string): (reason: 'store' | 'failure') => void {
  attemptOf(wiki, key);
  const known = wiki.use(perishable);
  return (reason) => known.set(key, known.get(key) ?? reason);
}

/** Forgets what stores have answered. A failure may take a minute to repeat, so it is forgotten only on request. */
export function askAgain(database: Database, { failures }: { readonly failures: boolean }): void {
  const known = database.use(perishable);
  for (const [key, reason] of known) {
    if (reason === 'failure' && !failures) continue;
    known.delete(key);
    database.invalidate(attemptOf, key);
  }
}
