import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finderBy } from '../../server/runtime/finder';

test('short and long lists give the first item with the key', () => {
  const key = fc.string({ unit: fc.constantFrom(...'abc'), maxLength: 3 });
  const find = finderBy((item) => item);
  const lists = fc.array(fc.oneof(key, fc.array(key, { maxLength: 2 })), { maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(lists, fc.array(key, { minLength: 2 }), (items, keys) => {
      for (const one of keys) expect(find(items, one)).toBe(items.findIndex((item) => [item].flat().includes(one)));
    }),
    { seed: 1 },
  );
});
