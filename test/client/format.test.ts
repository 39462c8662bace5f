import { expect, test } from 'vitest';
import { ago, duration, names, placeName } from '../../client/webview/dashboard/format';
import { inert } from '../../client/wording';
import { lineRange } from '../e2e/support/sample-builds';

test.each([
  ['%C3%96l+wechseln.txt', 'Öl wechseln:3'],
  ['%D6l+wechseln.txt', 'Öl wechseln:3'],
  ['In%2FOut.txt', 'In/Out:3'],
  ['C%2B%2B.txt', 'C++:3'],
  ['guides/100% oil.wiki', 'guides/100% oil:3'],
])('the place in %s reads %s', (file, name) => {
  expect(placeName({ file, range: lineRange(2) })).toBe(name);
});

test('a duration never rounds up past its unit', () => {
  expect([0.4, 999.6, 59_960, 119_600].map(duration)).toEqual(['0 ms', '1.0 s', '1 min 0 s', '2 min 0 s']);
});

test('a date ahead of the clock is just now', () => {
  const date = '2026-03-01T12:00:00Z';
  const after = (minutes: number) => ago(date, Date.parse(date) + minutes * 60_000);
  expect([-5, 59, 60, 2880].map(after)).toEqual(['just now', '59 min ago', '1 h ago', '2 d ago']);
});

test('many authors are summed up', () => {
  expect(names(['a', 'b', 'c', 'd'])).toBe('a, b and 2 others');
});

test('a name cannot become an icon or a link in the editor', () => {
  const text = inert('$(bug) [here](command:quit)');
  expect(text).not.toMatch(/\$\(|\]\(/);
  expect(text.replaceAll('\u200b', '')).toBe('$(bug) [here](command:quit)');
});
