import { SpellingIndex } from './spelling-index';

const MAX_LENGTH = 200;

/** The candidate that `name` most likely misspells, if any is close. Ties go to the closer case, then the earlier. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let limit = allowedEdits(wanted);
  if (wanted.length > MAX_LENGTH) return undefined;
  let best: string | undefined;
  const keepsCase = (candidate: string): boolean => editDistance(name, candidate, limit) <= limit;
  for (const candidate of candidates) {
    const folded = candidate.toLowerCase();
    if (candidate === name || Math.abs(folded.length - wanted.length) > limit) continue;
    const distance = editDistance(wanted, folded, limit);
    if (distance > limit) continue;
    if (distance === 0) return candidate;
    if (best !== undefined && distance === limit && (keepsCase(best) || !keepsCase(candidate))) continue;
    best = candidate;
    limit = distance;
  }
  return best;
}

/** `nearest` for many names among the same many candidates. */
export function nearestAmong(candidates: readonly string[]): (name: string) => string | undefined {
  let index: SpellingIndex | undefined;
  const search = (name: string): string | undefined => {
    const wanted = name.toLowerCase();
    if (wanted.length > MAX_LENGTH) return undefined;
    index ??= new SpellingIndex(candidates.map((candidate) => candidate.toLowerCase()));
    // Each further edit costs many times more, and most slips are one.
    for (let edits = 0; edits <= allowedEdits(wanted); edits++) {
      const close = index.within(edits, wanted).flatMap((position) => candidates[position] ?? []);
      const found = nearest(name, close);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  // One lost definition leaves the same name undefined in many places.
  const answers = new Map<string, string | undefined>();
  return (name) => {
    if (!answers.has(name)) answers.set(name, search(name));
    return answers.get(name);
  };
}

function allowedEdits({ length }: string): number {
  return length < 3 ? 0 : length < 7 ? 1 : length < 14 ? 2 : 3;
}

/** The sentence that offers a near miss, with its leading blank; empty without one. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}

/** Insertions, deletions, substitutions and swaps of neighbours; any number above `limit` once that is certain. */
function editDistance(a: string, b: string, limit: number, i = 0, j = 0): number {
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  const surplus = Math.abs(a.length - i - (b.length - j));
  if (i === a.length || j === b.length || surplus > limit) return surplus;
  if (limit === 0) return 1;
  const rest = limit - 1;
  const swapped = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    1 +
    Math.min(
      editDistance(a, b, rest, i + 1, j + 1),
      editDistance(a, b, rest, i + 1, j),
      editDistance(a, b, rest, i, j + 1),
      swapped ? editDistance(a, b, rest, i + 2, j + 2) : limit,
    )
  );
}
