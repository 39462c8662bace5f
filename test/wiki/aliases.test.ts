import { expect, test } from 'vitest';
import { memoryWiki } from '../support/memory-wiki';

const aliases = (count, last) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`P${at}.txt`, `[{SET alias='${at + 1 < count ? `P${at + 1}` : last}'}]`]),
  );
const messagesOf = async (files) =>
  (await memoryWiki(files).diagnostics()).map(({ file, message }) => `${file} ${message}`);

test('a loop is told on its own pages, not on one that leads to it', async () => {
  expect(await messagesOf(aliases(3, 'P1'))).toEqual([
    'P1.txt This alias is a loop: P1 → P2 → P1.',
    'P2.txt This alias is a loop: P2 → P1 → P2.',
  ]);
  expect(await messagesOf(aliases(1, 'P0'))).toEqual(['P0.txt This alias is a loop: P0 → P0.']);
  expect(await messagesOf(aliases(20, 'P0'))).toContain(
    'P0.txt This alias is a loop: P0 → P1 → P2 → P3 → P4 → P5 → ... → P0.',
  );
});

test('fifty aliases in a row are followed, and one more is refused', async () => {
  const end = { 'End.txt': '!! Goal', 'Main.txt': '[P1#Goal]' };
  expect(await messagesOf({ ...aliases(50, 'End'), ...end })).toEqual([]);
  expect(await messagesOf({ ...aliases(51, 'End'), ...end })).toEqual([
    'P0.txt This alias leads through more than 50 others.',
  ]);
});
