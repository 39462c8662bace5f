import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sliceAt } from '../../../server/markup/text';
import { syntaxProblemsOf } from '../../../server/ontology/sparql/syntax';
import { MAX_QUERY_LENGTH, tokensOf } from '../../../server/ontology/sparql/tokens';
import { sparql, zoo } from './zoo';

const pieces = [
  ...'SELECT ASK CONSTRUCT WHERE PREFIX BASE FILTER AS SERVICE a true ?x $y z:tom z: : _:b <z:Cat> <urn:x> @en 1.5e3'.split(
    ' ',
  ),
  ...['"', "'", '"""', "'''", '\\', '\\u0022', '%4', '^^', '\n', ' ', ' ', '\u00a0', '\u2028', 'ä', '😀', '\ud800'],
  ...'{}()[]<>.,;*#-|'.split(''),
];
const texts = fc
  .tuple(
    fc.constantFrom('', 'SELECT * { ', 'ASK { ?x '),
    fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }),
  )
  .map(([opening, rest]) => opening + rest.join(''));

describe('any text as a query', () => {
  it('is cut into tokens in order, with only blanks and comments between them', () => {
    fc.assert(
      fc.property(texts, (text) => {
        let at = 0;
        for (const token of [...tokensOf(sliceAt(0, text)), sliceAt(text.length, '')]) {
          expect(token.start).toBeGreaterThanOrEqual(at);
          expect(text.slice(token.start, token.end)).toBe(token.text);
          expect(text.slice(at, token.start).replace(/#[^\n]*|\s/g, '')).toBe('');
          at = token.end;
        }
      }),
      { seed: 7, numRuns: 2000 },
    );
  });

  it('gets problems that lie inside it, and breaks no check of its page', async () => {
    const wiki = zoo();
    await fc.assert(
      fc.asyncProperty(texts, async (text) => {
        for (const { start, end } of await wiki.read((db) => syntaxProblemsOf(db, text)))
          expect(start >= 0 && start <= end && end <= text.length).toBe(true);
        const table = `%%ExpectedSparqlResult\n| ${text}\n@name: e\n@sparql: q\n%\n`;
        wiki.write('Queries.txt', `%%Package zoo\n${sparql('q', text, `@construct: ${text}\n`)}${table}`);
        expect((await wiki.diagnostics()).filter(({ code }) => code.includes('internal'))).toEqual([]);
      }),
      { seed: 7, numRuns: 300 },
    );
  });

  // In quadratic time, each of these would outlast the test.
  it.each(['a-', 'a.', '.', "\\'", '\\"""', '"', '<', '<a', '_:', ':', ':.', '?', '#', '1', '1.', '@a-', 'ä'])(
    'may be a long run of %s',
    async (opener) => {
      const text = opener.repeat(400_000 / opener.length);
      expect(tokensOf(sliceAt(0, `${text}\n!`)).at(-1).end).toBe(text.length + 2);
      expect(await zoo().read((db) => syntaxProblemsOf(db, text))).toHaveLength(1);
    },
  );

  it('may stand in an expected result as a long run of literals', async () => {
    const table = `%%ExpectedSparqlResult\n| ${'"^^'.repeat(300_000)} x\n@name: e\n@sparql: q\n%\n`;
    expect(await zoo(sparql('q', 'ASK {}'), table).diagnostics()).toMatchObject([{ code: 'sparql/expected-cell' }]);
  });

  it('is refused past a length', async () => {
    const [found] = await zoo(sparql('q', `ASK { ?x ?y "${'ä'.repeat(MAX_QUERY_LENGTH)}" }`)).diagnostics();
    expect(found.message).toBe('The query is longer than 1,000,000 characters.');
  });
});
