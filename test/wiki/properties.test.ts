import { expect, test } from 'vitest';
import { parseProperties } from '../../server/wiki/properties';

test.each([
  ['# note\n! note\n\n  a=1\r\nb : 2\rc 3\nd', { a: '1', b: '2', c: '3', d: '' }],
  ['a\\:b\\ c==\\u00d6\\t\\:', { 'a:b c': '=Ö\t:' }],
  ['a=one \\\n   #two\nb=c:\\\\\nc=end\\', { a: 'one #two', b: 'c:\\', c: 'end' }],
  ['# note \\\na=1\na=\\u12', { a: 'u12' }],
])('reads %j', (text, expected) => {
  expect(Object.fromEntries(parseProperties(text))).toEqual(expected);
});
