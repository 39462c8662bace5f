import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from '../../server/markup/parse';
import { walk } from '../../server/markup/tree';
import { dialect } from './outline';

const PIECES = [
  ..."[ ] [{ }] [[ {{ }} {{{ }}} %% /% % ~ | || ; : * # ! __ '' \\\\ ---- ( ) = ' \" $ @ a Ö 😀 OilPump".split(' '),
  ...[
    '\n',
    '\n',
    '\n\n',
    ' ',
    '\n%\n',
    '\n/%\n',
    '%%Rule',
    '%%Rules',
    '%%small',
    '%%prettify',
    '%%Version',
    '%%Off:Rule',
    '%%(a:b)',
  ],
  ...['@package', '[{If a=b\n\n', '[{SET ', '[{ALLOW ', '[{Image src=', '[{KnowWEPlugin ', '[{InlineSparql '],
];

function expectNested(nodes, start, end) {
  let reached = start;
  for (const node of nodes) {
    if (node.start < reached || node.end < node.start || node.end > end)
      expect.fail(`${JSON.stringify(node)} leaves ${reached}..${end}`);
    expectNested(node.children ?? [], node.start, node.end);
    reached = node.end;
  }
}

test('any text gives a tree whose ranges nest, and which holds every block', () => {
  const pages = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(pages, fc.boolean(), (text, camelCaseLinks) => {
      const tree = parse(text, { ...dialect, camelCaseLinks });
      expectNested(tree.children, 0, text.length);
      for (const problem of tree.problems) expectNested([problem], 0, text.length);
      for (const { start, end, block } of tree.blocks) expect(text.slice(start, end)).toBe(block.text);
      const shown = new Set();
      walk(tree.children, (node) => {
        if (node.kind === 'link') expect(text.slice(node.target.start, node.target.end)).toBe(node.target.text);
        if (['markup', 'plugin', 'variable', 'attribute', 'access'].includes(node.kind)) shown.add(node);
      });
      for (const block of tree.blocks)
        expect([...shown].some(({ start, end }) => start <= block.start && block.end <= end)).toBe(true);
    }),
    { seed: 1, numRuns: 4000 },
  );
});

// In quadratic time these would take far longer than a test may.
test.each([...new Set(PIECES)].flatMap((piece) => [piece, `${piece}\n`]))(
  'a long run of %j is parsed to its end',
  (piece) => {
    const text = `${piece.repeat(60_000)}\n\n%%Package last`;
    expect(parse(text, dialect).blocks.at(-1).end).toBe(text.length);
  },
);
