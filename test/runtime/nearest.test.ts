import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nearest, nearestAmong } from '../../server/runtime/nearest';

test.each([
  ['pumpp', 'Pump'],
  ['Pmup', 'Pump'],
  ['PUMP', 'Pump'],
  ['Wintr cares', 'Winter care'],
  ['Pumpkin', undefined],
  ['ab', undefined],
])('%s suggests %s', (name, expected) => expect(nearest(name, ['ac', 'Valve', 'Pump', 'Winter care'])).toBe(expected));

test('of two that differ in case alone, the one in the same case is meant', () => {
  for (const candidates of [
    ['Goat', 'goat'],
    ['goat', 'Goat'],
  ])
    expect(['gaot', 'Gaot'].map((name) => nearest(name, candidates))).toEqual(['goat', 'Goat']);
});

test('the index suggests what a search of all candidates would', () => {
  const name = fc.string({ unit: fc.constantFrom(...'abcAB1ßİ '), maxLength: 16, size: 'max' });
  fc.assert(
    fc.property(name, fc.array(fc.tuple(fc.nat(16), fc.nat(3), name)), (wanted, edits) => {
      const swapped = (text, at) => text.slice(0, at) + text.charAt(at + 1) + text.charAt(at) + text.slice(at + 2);
      const candidates = edits.map(([at, cut, put]) =>
        swapped(wanted.slice(0, at) + put.slice(0, 3) + wanted.slice(at + cut), 2 * put.length),
      );
      expect(nearestAmong(candidates)(wanted)).toBe(nearest(wanted, candidates));
    }),
    { seed: 1, numRuns: 3000 },
  );
});
