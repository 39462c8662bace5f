/** The candidate that `name` most likely misspells, if any is close. Ties go to the closer case, then the earlier. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let limit = allowedEdits(wanted);
  if (wanted.length > 200) return undefined;
  let best: string | undefined;
  const keepsCase = (candidate: string): boolean => editDistance(name, candidate, limit) <= limit;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - wanted.length) > limit) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), limit);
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
  const letters = Int32Array.from(candidates, lettersOf);
  return (name) => {
    const [own, limit] = [lettersOf(name), allowedEdits(name.toLowerCase())];
    // An edit brings at most one new letter, and takes at most one away.
    const possible = candidates.filter((_, index) => {
      const other = letters[index] ?? 0;
      return hasAtMostBits(own & ~other, limit) && hasAtMostBits(other & ~own, limit);
    });
    return nearest(name, possible);
  };
}

function allowedEdits({ length }: string): number {
  return length < 3 ? 0 : length < 7 ? 1 : length < 14 ? 2 : 3;
}

/** As a set of 31 bits, which several letters share. */
function lettersOf(name: string): number {
  const lower = name.toLowerCase();
  let bits = 0;
  for (let index = 0; index < lower.length; index++) bits |= 1 << (lower.charCodeAt(index) % 31);
  return bits;
}

function hasAtMostBits(bits: number, limit: number): boolean {
  let rest = bits;
  for (let count = 0; count < limit; count++) rest &= rest - 1;
  return rest === 0;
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
