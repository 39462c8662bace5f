import { expect, test } from 'vitest';
import { excerpt } from '../../client/features/dashboard/excerpt';

const lines = (before: string, after: string) =>
  excerpt('Main.txt', before, after).lines.map(({ kind, number, text }) => `${kind} ${number} ${text}`);

test('each line has its number on its own side', () => {
  expect(lines('a\nb\nc\n', 'new\na\nb\nd\n')).toEqual(['added 1 new', 'removed 3 c', 'added 4 d']);
});

test('line endings make no difference', () => {
  expect(lines('a\r\nb\rc\r\n', 'a\nb\nc')).toEqual([]);
});

test('a long change is cut short, and says by how much', () => {
  const { lines, omitted } = excerpt('Main.txt', '', `${'x'.repeat(1000)}\n`.repeat(20));
  expect([lines.length, omitted, lines[0]?.text.length]).toEqual([8, 12, 301]);
});
