/** docs/limits.md, where no area's own tests hold it. Past a limit, the page Other must still be checked. */
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { renderPage } from '../../server/render/document/page';
import { plainText } from '../../server/render/formats/text';
import { knowci, knowciJson } from '../support/cli';
import { memoryWiki } from '../support/memory-wiki';
import { tempFolder, type FileMap } from '../support/temp-folder';
import { SURROUNDINGS } from './slots';

function open(files: FileMap) {
  const wiki = memoryWiki({ ...SURROUNDINGS, 'Other.txt': '[Nowhere]', ...files });
  onTestFinished(() => wiki.database.dispose());
  return {
    wiki,
    text: async () => plainText(await wiki.read((database) => renderPage(database, 'Main.txt'))),
    async messages() {
      const all = (await wiki.diagnostics()).filter(({ severity }) => severity !== 'hint');
      expect(all.filter(({ file }) => file === 'Other.txt')).toMatchObject([{ code: 'link/missing-page' }]);
      expect(all.filter(({ code }) => code === 'internal/error')).toEqual([]);
      return all.filter(({ file }) => file !== 'Other.txt').map(({ file, message }) => `${file}: ${message}`);
    },
  };
}

const dashboard = (...lines: string[]) => `%%CIDashboard\n@name: D\n${lines.join('\n')}\n%\n`;

test('a page of 16 MB is checked, tested and rendered to its end', async () => {
  const paragraph = `${'Plain words about the pump. '.repeat(150)}See __the__ [Model].\n\n`;
  const { wiki, text, messages } = open({
    'Main.txt': `${paragraph.repeat(2 ** 24 / paragraph.length + 1)}Last [Gone]`,
  });
  expect(await messages()).toEqual([expect.stringContaining('no page "Gone"')]);
  expect((await wiki.test('ArticleContains Main Last')).findings).toHaveLength(1);
  expect((await text()).slice(-20)).toContain('Last Gone');
});

test.each([
  ['%%Class a\n', 100_000],
  ['[a]', 500_000],
  ['|', 1_500_000],
  ['*\r', 1_500_000],
])('a page with %j more than %i times is refused', async (mark, most) => {
  const { messages } = open({ 'Main.txt': mark.repeat(most + 1) });
  expect(await messages()).toEqual([
    expect.stringContaining(`not checked. It has more than ${most.toLocaleString('en')}`),
  ]);
});

const nested = (depth: number, open: string, inner: string, close: string) =>
  open.repeat(depth) + inner + close.repeat(depth);
const ask = (where: string) => `%%Sparql\nASK { ${where} }\n@name: deep\n%\n`;

describe.each<[string, (depth: number) => string, string?]>([
  ['styles', (depth) => nested(depth, '%%small\n', 'Core\n', '/%\n')],
  ['lists', (depth) => `${'*'.repeat(depth)} Core`],
  ['a package rule', (depth) => `%%Class\ne:Core\n@package: ${nested(depth, '(', 'default', ')')}\n%`],
  ['Turtle', (depth) => `%%Turtle\ne:a rdfs:seeAlso ${nested(depth, '[ rdfs:seeAlso ', '"Core"', ']')} .\n%`],
  ['groups in a query', (depth) => ask(nested(depth, '{ ', 'e:a a ?Core', ' }')), 'SparqlAsk deep true'],
  ['a filter', (depth) => ask(`FILTER ${nested(depth, '(', '"Core"', ')')}`), 'SparqlAsk deep true'],
  [
    'a regular expression',
    (depth) => dashboard('@trigger: onDemand', `@test: TermnameConvention Model "${nested(depth, '(', 'Core', ')')}"`),
  ],
])('nesting of %s', (_, page, line) => {
  test('works 200 deep', async () => {
    const { wiki, text, messages } = open({ 'Main.txt': page(200) });
    expect(await messages()).toEqual([]);
    if (line) expect(await wiki.test(line)).toMatchObject({ status: 'success', findings: [] });
    else expect(await text()).toContain('Core');
  });

  test('is refused 3,000 deep', async () => {
    expect((await open({ 'Main.txt': page(3000) }).messages())[0]).toMatch(/^Main.txt: .*more than 250/);
  });
});

test('a syntax error deep inside a query is never a pass', async () => {
  const { wiki } = open({ 'Main.txt': ask(`FILTER ${nested(240, '(', '1 1', ')')}`) });
  expect((await wiki.test('SparqlAsk deep true')).status).toBe('error');
});

describe('a pattern that backtracks without end', () => {
  // One and the same everywhere, since only its first use takes the full limit.
  const SLOW = `${'.*a'.repeat(20)}.*b`;
  const GLOB = SLOW.replaceAll('.', '');
  const NAME = 'a'.repeat(80);
  const files = {
    [`${NAME}.txt`]: `%%Solution\n${NAME}\n%\n%%Individual e:${NAME}\n%%Question\nMore\n- Note [text]\n%\n`,
  };

  test.each([
    ['@uses', `%%Ontology\nMore\n@uses: ${GLOB}\n@uses: ${NAME}\n%\n%%Class\nlns:A\n@package: ${NAME}\n%`],
    ['a trigger', dashboard(`@trigger: onSave "${SLOW}"`, '@test: Wiki:Links Main')],
    ["a test's object", dashboard('@trigger: onDemand', `@test: Wiki:Links "${SLOW}"`)],
    ['the files of a test case', `%%TestCaseSTC\n@file: ${SLOW}\n%`],
  ])('in %s is an error on that page', async (_, page) => {
    const { messages } = open({ ...files, 'Main.txt': page, [`Main-att/${NAME}.xml`]: '' });
    expect(await messages()).toEqual([expect.stringMatching(/^Main.txt: The regular expression .* takes too long/)]);
  });

  test.each([
    [`@test: ArticleContains .* "${SLOW}"`, ''],
    [`@test: TermnameConvention .* "${SLOW}"`, ''],
    [`@test: ArticleHasErrors Main\nignore: "${SLOW}"`, `%%Rule\nIF ${NAME}x = 1 THEN Form\n%\n`],
    [
      `@test: CompilerHasErrors Model\nignore: "${SLOW}"`,
      `%%Rule\nIF ${NAME}x = 1 THEN Form\n%\n%%Turtle\ne:a e:${NAME}x 1 .\n%\n`,
    ],
    [
      '@test: TestCase .* Model',
      `%%Rule\nIF Note = /${SLOW}/ THEN ${NAME} = P7\n%\n%%TestCaseTable\n|| Note || Checks\n| ${NAME} | Runs = Yes\n%\n`,
    ],
  ])('in %j fails that test alone', async (line, rest) => {
    const page = dashboard('@trigger: onDemand', line, '@test: Wiki:Links Model') + rest;
    const [{ tests }] = await open({ ...files, 'Main.txt': page }).wiki.build();
    expect(tests.map(({ status }) => status)).toEqual([expect.stringMatching(/error|failure/), 'success']);
    expect(JSON.stringify(tests[0].findings)).toContain('takes too long');
  });

  test.each([`[{If page='${NAME}' contains='${SLOW}'\n\na}]`, `[{IndexPlugin include='${GLOB}'}]`])(
    'in %j is an error box',
    async (plugin) => {
      expect(await open({ ...files, 'Main.txt': `${plugin} Rest` }).text()).toMatch(/takes too long.*Rest/s);
    },
  );

  test.each([GLOB, '+(a|a)b', '(a+)+b', '{a,a}'.repeat(40)])(
    'as the glob %s is refused, and the others hold',
    async (glob) => {
      const exclude = [glob, '**/{Old,Draft}*.*'];
      const { messages } = open({ ...files, 'Draft1.txt': '[Gone]', 'knowci.json': JSON.stringify({ exclude }) });
      expect(await messages()).toEqual([expect.stringMatching(/^knowci.json: "exclude.0" may have/)]);
    },
  );
});

test('a binary file is refused, as a page and wherever an attachment is read', async () => {
  const bytes = Uint8Array.from({ length: 4000 }, (_, index) => (index * index) % 251);
  const { wiki, messages, text } = open({
    'Blob.txt': bytes,
    ...Object.fromEntries(['ttl', 'xml', 'zip', 'txt'].map((extension) => [`Main-att/blob.${extension}`, bytes])),
    'Main.txt': `[{InsertPage page=Blob}]
%%Ontology\nMore\n@import: blob.ttl\n@import: blob.zip/a.ttl\n%
%%TestCaseSTC\n@file: blob.xml\n%
%%Attachment\n@attachment: blob.txt\n@compile: true\n%`,
  });
  expect(await messages()).toEqual(
    [
      /^Blob.txt: .*not text/,
      /blob.ttl.*Read as Turtle/,
      /zip file is damaged/,
      /not well-formed/,
      /blob.txt: .*not text/,
    ].map((cause) => expect.stringMatching(cause)),
  );
  expect(await text()).toContain('not text');
  expect((await wiki.test('ArticleHasErrors Blob')).status).toBe('failure');
});

test.skipIf(process.platform === 'win32')(
  'no pipe is waited for, and no path or link leads out of the wiki',
  async () => {
    const outside = tempFolder({
      'Secret.txt': 'SECRET',
      'a.ttl': '<urn:a> <urn:b> "SECRET" .',
      'a.svg': '<svg xmlns="http://www.w3.org/2000/svg">SECRET</svg>',
    });
    const ways = [
      `../${basename(outside)}/`,
      `../../${basename(outside)}/`,
      `..%2F${basename(outside)}%2F`,
      `${outside}/`,
      'Linked/',
      '',
    ];
    const uses = (way: string) => `[{InsertPage page='${way}Secret'}] [{Image src='${way}a.svg'}]
%%Include\n* [${way}Secret]\n%
%%Attachment\n@attachment: ${way}Secret.txt\n@compile: true\n%\n`;
    const imports = [...ways.map((way) => `${way}a.ttl`), 'pipe.ttl', 'loop.ttl'].map((file) => `@import: ${file}`);
    const root = tempFolder({
      'Main.txt': `%%Ontology\n${imports.join('\n')}\n%\n%%Sparql\nSELECT * { ?a <urn:b> ?c }\n%\n${ways.map(uses).join('')}`,
      'Linked.txt': '[Nowhere]',
      'Main-att/own.txt': '',
    });
    const pipes = ['Pipe.txt', 'knowci.json', 'knowci-baseline.jsonl', 'Main.properties', 'Main-att/pipe.ttl'];
    execFileSync('mkfifo', pipes, { cwd: root });
    for (const name of ['a.ttl', 'a.svg', 'Secret.txt']) symlinkSync(join(outside, name), join(root, 'Main-att', name));
    for (const name of ['Linked-att', 'OLD']) symlinkSync(outside, join(root, name));
    symlinkSync('loop.ttl', join(root, 'Main-att/loop.ttl'));

    const [checked, ...others] = await Promise.all([
      knowciJson(['check', root]),
      knowci(['build', root]),
      knowci(['render', 'Main', '--wiki', root]),
    ]);
    const found = checked.result.diagnostics;
    expect(
      found.filter(
        ({ file, severity, range }) =>
          file === 'Main.txt' && severity === 'error' && range.start.line <= imports.length,
      ),
    ).toHaveLength(imports.length);
    expect(found.filter(({ file }) => file === 'Linked.txt')).toHaveLength(1);
    expect(others.map(({ status }) => status)).toEqual([1, 0]);
    expect(JSON.stringify([checked, others])).not.toMatch(/SECRET|base64|Internal error|could not be checked/);
  },
);
