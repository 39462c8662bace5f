import { didYouMean, nearest } from '../runtime/nearest';
import { listed, quoted } from '../runtime/words';
import { CallError } from './exit';

/** Checks the value of `--dashboard` against the names that the wiki or its history has. */
export function knownDashboard(name: string, names: readonly string[], owner: 'wiki' | 'history'): string {
  const known = names.find((candidate) => candidate.normalize() === name.normalize());
  if (known !== undefined) return known;
  const others = names.length > 0 ? ` It has ${listed(names.map(quoted), 'and')}.` : '';
  throw new CallError(`The ${owner} has no dashboard ${quoted(name)}.${didYouMean(nearest(name, names)) || others}`);
}
