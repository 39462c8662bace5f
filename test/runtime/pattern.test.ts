import { expect, test } from 'vitest';
import { Pattern, PatternTooSlow } from '../../server/runtime/pattern';

test.each([
  ['Pump.*|Valve', 'Valve', 'Valves'],
  ['Demo - .*', 'Demo - A', 'demo - A'],
  ['(?i)pump', 'PUMP', 'pumps'],
  ['a(?i:b[c-d])e', 'aBDe', 'aBDE'],
  ['\\Q(a+)\\E+', '(a+))', 'aa'],
  ['\\p{Upper}\\p{L}+', 'Aöl', 'Öl'],
  ['\\p{IsCyrillic}+', 'да', 'da'],
  ['[a-z&&[^aeiou]]+', 'xyz', 'xaz'],
  ['[\\w-.(]+', 'a-.(', 'a b'],
  ['[]a]', ']', 'b'],
  ['a++b', 'aab', 'b'],
  ['a*+a|b', 'b', 'aa'],
  ['(?>a|ab)c', 'ac', 'abc'],
  ['(a)++(b)\\2', 'abb', 'aba'],
  ['(?<x>a)\\k<x>\\1', 'aaa', 'aab'],
  ['(?!Sand).*', 'Main', 'SandBox'],
  ['(?s)a.b', 'a\nb', 'ab'],
  ['(?x) a b # why', 'ab', 'a b'],
  ['\\Aa\\-\\ \\x{1F600}\\z', 'a- 😀', 'a-'],
  ['a}]&&', 'a}]&&', 'a'],
])('%s matches %j and not %j', (source, hit, miss) => {
  const pattern = new Pattern(source);
  expect([pattern.matchesWhole(hit), pattern.matchesWhole(miss)]).toEqual([true, false]);
});

test.each([
  ['(a', 'a "(" is not closed'],
  ['[a', 'a "[" is not closed'],
  ['*', 'nothing to repeat'],
  ['a\\', 'it ends in a lone backslash'],
  ['\\y', '\\y is not an escape'],
])('%s is refused', (source, reason) => expect(Pattern.problemWith(source)).toBe(reason));

test('a pattern that backtracks without end is stopped', () => {
  expect(() => new Pattern('(a+)+b').matchesWhole('a'.repeat(60))).toThrow(PatternTooSlow);
});

test("a pattern that is too much for the engine's compiler is refused", () => {
  expect(Pattern.problemWith(`a${'++'.repeat(3000)}`)).toBe('"++" has nothing to repeat');
  expect(() => new Pattern('a?'.repeat(50_000)).occursIn('b')).toThrow(PatternTooSlow);
});
