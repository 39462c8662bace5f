import { expect, test } from 'vitest';
import { followEdits } from '../../server/runtime/follow-edits';

const before = 'one\ntwo HERE three\nfour\n';
const span = { start: 8, end: 12 };

test.each([
  'zero\none\ntwo HERE three\nfour!\n',
  'one\ntwo, HERE three\nfour\n',
  'one\ntwo xHERE three\nfour\n',
  'one\ntwo HEREx three\nfour\n',
  'two HERE three',
])('a span follows its text into %j', (after) => {
  const { start, end, intact } = followEdits(before, after)(span);
  expect([after.slice(start, end), intact]).toEqual(['HERE', true]);
});

test.each(['one\ntwo HE RE three\nfour\n', 'one\nfour\n', ''])('a span is not intact in %j', (after) => {
  const { end, intact } = followEdits(before, after)(span);
  expect(intact).toBe(false);
  expect(end).toBeLessThanOrEqual(after.length);
});
