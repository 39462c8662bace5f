import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SMALL_PARSERS } from './small-parsers';

function strayRanges(result: unknown, length: number): object[] {
  const waiting = [result];
  const strays = [];
  for (const part of waiting) {
    if (typeof part !== 'object' || !part) continue;
    const { start, end } = part as { start: number; end: number };
    if (typeof end === 'number' && !(start >= 0 && start <= end && end <= length)) strays.push({ start, end });
    for (const value of part instanceof Map ? part.values() : Object.values(part)) waiting.push(value);
  }
  return strays;
}

describe.each(SMALL_PARSERS)('the %s parser', (_, parse, pieces) => {
  test('takes any text, and gives no range outside it', () => {
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 12, size: 'max' }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(texts, (text) => void expect(strayRanges(parse(text), text.length)).toEqual([])),
      { seed: 8, numRuns: 400 },
    );
  });

  // Long enough to overflow any stack. The benchmark shows that the time is linear.
  test('takes a long run of any opener', () => {
    for (const piece of pieces)
      for (const lead of ['', 'a']) {
        const text = lead + piece.repeat(20_000 / piece.length);
        expect(strayRanges(parse(text), text.length), piece).toEqual([]);
      }
  });
});
