import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { knowledgeMarkups } from '../../server/knowledge/markups';
import { blockNodesOf } from '../../server/wiki/blocks';
import { linesOf } from '../../server/wiki/inputs';
import { knowledgeOf } from '../knowledge/compile/sample';
import { memoryWiki } from '../support/memory-wiki';
import { corpus, corpusWikis } from './corpus';

function opened(folder: string) {
  const pages = readdirSync(join(corpus, folder)).filter((file) => file.endsWith('.txt'));
  return memoryWiki(Object.fromEntries(pages.map((file) => [file, readFileSync(join(corpus, folder, file))])));
}

const COMPILED = knowledgeMarkups.filter(({ compiledBy }) => compiledBy).map(({ name }) => name);

async function squigglesInKnowledge(wiki) {
  const inKnowledge = ({ file, range }) => {
    const { start: offset } = linesOf(wiki.database, file).span(range);
    return [...blockNodesOf(wiki.database, file).values()].some(
      ({ start, end, block }) => COMPILED.includes(block.markup) && start <= offset && offset < end,
    );
  };
  return (await wiki.diagnostics())
    .filter((one) => one.code !== 'package/unused' && inKnowledge(one))
    .map(({ file, range, code }) => `${file}:${range.start.line + 1} ${code}`);
}

const at = (file: string, code: string, ...lines: number[]) => lines.map((line) => `${file}:${line} ${code}`);
const gradients = (step: number) => at(`Step${step}.txt`, 'knowledge/not-evaluated', 125, 125, 131, 137);

/** Prose between rules, and calls of `gradient`. */
const EXPECTED = {
  'knowwe-demo': [
    ...at('Demo+-+FlatBattery.txt', 'portability/extension', 39, 44),
    ...at('Demo+-+Terminology.txt', 'portability/extension', 97, 109, 115, 120, 125, 130),
    ...at('Test-Quick-Edit.txt', 'portability/extension', 35),
  ],
  'knowwe-bmi/step5': gradients(5),
  'knowwe-bmi/step7': gradients(7),
  'knowwe-bmi/step9': gradients(9),
};

test.each(corpusWikis)('the knowledge blocks of %s have no false squiggle', async (folder) => {
  expect(await squigglesInKnowledge(opened(folder))).toEqual(EXPECTED[folder] ?? []);
});

test.each(corpusWikis.filter((folder) => /^(knowwe-bmi|diaflux)/.test(folder)))(
  'every node and edge of %s is compiled',
  (folder) => {
    const wiki = opened(folder);
    const text = [...wiki.files.values()].join('\n');
    const { flowcharts, errors } = knowledgeOf(wiki);
    const all = [...flowcharts.values()];
    expect(errors).toEqual([]);
    expect(all.flatMap(({ nodes }) => nodes)).toHaveLength(text.split('<node ').length - 1);
    expect(all.flatMap(({ edges }) => edges)).toHaveLength(text.split('<edge ').length - 1);
  },
);

test('every rule of the car diagnosis is compiled', () => {
  const wiki = opened('knowwe-demo');
  const text = [...wiki.files].flatMap(([file, content]) => (file.startsWith('Demo') ? [content] : [])).join('\n');
  const { rules, errors } = knowledgeOf(wiki);
  expect(errors).toEqual([]);
  expect(rules.filter(({ origin }) => origin === 'rule')).toHaveLength(text.match(/^\s*IF\b/gm).length);
});
