import { afterAll, beforeAll, expect, test } from 'vitest';
import { stepData } from '../../server/cli/commands/run-report';
import { resolveEntry } from '../../server/knowledge/cases/entries';
import { Consultation, type Entry } from '../../server/knowledge/inference/consultation';
import { knowledgeBaseOf } from '../../server/knowledge/knowledge-base';
import { answerOf } from '../../server/ontology/sparql/answers';
import { questionOf } from '../../server/ontology/sparql/queries';
import { renderPage } from '../../server/render/document/page';
import { plainText } from '../../server/render/formats/text';
import { blocksNamed } from '../../server/wiki/articles';
import { memoryWiki } from '../support/memory-wiki';
import { exampleFiles, examplePages } from './example-wiki';

/** The example wiki is nearly all ASCII, in which most encodings agree. */
const accented = (text: string) => text.replaceAll('Worn seal', 'Wörn seal').replaceAll('Tomato', 'Tomäto–€');
const ANSWERS = { Shaft: 'dripping', 'Motor runs': 'Yes', 'Bucket time': '60', 'Filter clean': 'No' };

// One wiki for all, so that its workers start once.
const wiki = memoryWiki(exampleFiles);
afterAll(() => wiki.database.dispose());

function consultation(database) {
  const base = knowledgeBaseOf(database, blocksNamed(database, 'KnowledgeBase')[0]);
  const running = new Consultation(base);
  return Object.entries(ANSWERS).map(([question, value], index) => {
    running.enter([resolveEntry(database, base, question, value) as Entry], index + 1);
    return stepData(running);
  });
}

function rows(database) {
  const [ontology] = blocksNamed(database, 'Ontology');
  return blocksNamed(database, 'Sparql').map((id) => {
    const answer = answerOf(database, questionOf(database, id, ontology));
    return 'rows' in answer ? answer.rows.map(String).sort() : answer;
  });
}

/** Blanks and letter case aside, since a page may show its own source. */
const shown = (database, file: string) =>
  plainText(renderPage(database, file, {}))
    .replace(/\s+/g, ' ')
    .toLowerCase();

async function resultsAfter(save: (text: string) => string | Uint8Array) {
  for (const file of examplePages) wiki.write(file, save(accented(exampleFiles[file])));
  return {
    diagnostics: (await wiki.diagnostics()).map(({ file, range, code }) => `${file}:${range.start.line + 1} ${code}`),
    verdicts: (await wiki.build()).flatMap(({ dashboard, tests }) =>
      tests.map(({ name, status, objects }) => `${dashboard}: ${name} on ${objects.total}: ${status}`),
    ),
    rows: await wiki.read(rows),
    consultation: await wiki.read(consultation),
    pages: await wiki.read((database) => examplePages.map((file) => shown(database, file))),
  };
}

let clean;
beforeAll(async () => {
  clean = await resultsAfter((text) => text);
});

test('the clean wiki has results to compare with', () => {
  expect(clean.diagnostics.filter((one) => !one.includes('portability/'))).toEqual([]);
  expect(clean.verdicts.length).toBeGreaterThan(30);
  expect(clean.verdicts.filter((verdict) => !verdict.endsWith('success'))).toEqual([]);
  expect(JSON.stringify(clean.rows)).toContain('Tomäto–€');
  expect(clean.consultation.at(-1).solutions).toMatchObject({
    'Wörn seal': 'established',
    'Clogged filter': 'established',
  });
});

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const windows1252 = (text: string) => Buffer.from(text.replaceAll('–', '\x96').replaceAll('€', '\x80'), 'latin1');
/** Wherever a blank is no part of a name or a text. */
const between = (blank: string) => (text: string) =>
  text.replace(/".*"| (?=\W|EXISTS|WHERE|THEN|AND|OR)|(?<=\W|IF|THEN|AND|OR) /g, (hit) => (hit === ' ' ? blank : hit));
const NAMES = /^%%(?!information|warning|error|tab[b-]|collapse|zebra|prettify)\w+|^@(?!prefix )\w+:/gm;

test.each<[string, (text: string) => string | Uint8Array]>([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16, little-endian', (text) => utf16(`\ufeff${text}`)],
  ['UTF-16, big-endian', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 without a mark', utf16],
  ['Windows-1252', windows1252],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['trailing blanks', (text) => text.replaceAll('\n', ' \t \n')],
  ['trailing non-breaking spaces', (text) => text.replaceAll('\n', '\u00a0\n')],
  ['no final line end', (text) => text.trimEnd()],
  ['tabs as indentation', (text) => text.replace(/^ +/gm, '\t')],
  ['non-breaking spaces as indentation', (text) => text.replace(/^ +/gm, (blanks) => '\u00a0'.repeat(blanks.length))],
  ['tabs between words', between('\t')],
  ['non-breaking spaces between words', between('\u00a0')],
  ['markup names in lower case', (text) => text.replace(NAMES, (name) => name.toLowerCase())],
  ['markup names in upper case', (text) => text.replace(NAMES, (name) => name.toUpperCase())],
])('pages saved with %s give the same results', async (_, save) => {
  expect(await resultsAfter(save)).toEqual(clean);
});

test.each([
  ['\u00a0', 'non-breaking space'],
  ['\t', 'tab'],
])('a name that is spoilt by %j has a message that says so', async (blank, cause) => {
  for (const file of examplePages) wiki.write(file, exampleFiles[file]);
  wiki.write('Pump+checks.txt', exampleFiles['Pump+checks.txt'].replaceAll('Pump ', `Pump${blank}`));
  wiki.edit('Garden+handbook.txt', '- [Pump care]', `- [Pump${blank}care]`);
  wiki.edit('Pump+rules.txt', 'Worn seal', `Worn${blank}seal`);
  const spoilt = (await wiki.diagnostics()).filter(({ severity }) => severity !== 'hint');
  expect(new Set(spoilt.map(({ file }) => file)).size).toBe(3);
  for (const { message } of spoilt) expect(message).toContain(`<${cause}>`);
});
