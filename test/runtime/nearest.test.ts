import { expect, test } from 'vitest';
import { nearest } from '../../server/runtime/nearest';

test.each([
  ['pumpp', 'Pump'],
  ['Pmup', 'Pump'],
  ['PUMP', 'Pump'],
  ['Wintr cares', 'Winter care'],
  ['Pumpkin', undefined],
  ['ab', undefined],
])('%s suggests %s', (name, expected) => expect(nearest(name, ['ac', 'Valve', 'Pump', 'Winter care'])).toBe(expected));

test('of two that differ in case alone, the one in the same case is meant', () => {
  for (const candidates of [['Goat', 'goat'], ['goat', 'Goat']])
    expect(['gaot', 'Gaot'].map((name) => nearest(name, candidates))).toEqual(['goat', 'Goat']);
});
