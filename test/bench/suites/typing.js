import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Editor } from '../support/editor.js';
import { folderWith } from '../support/folders.js';
import { ensure, percentile } from '../support/measure.js';
import { atMost, row } from '../support/rows.js';
import { block, dashboard, ontology, PAGE_TESTS } from '../wikis/knowledge.js';
import { faultsIn, pageName, prose } from '../wikis/prose.js';

const KEYSTROKES = 240;
const INTERVAL_MS = 40;
const PAGE = `${pageName(7)}.txt`;

/** Typed into the page's first line, again and again. A link is a missing page until its last letter. */
const SENTENCE = `The seal of [${pageName(14)}] drips, see [${pageName(43)}]. `;

const SLOW_QUERY = 'SELECT (COUNT(*) AS ?all) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i FILTER(?a != ?d && ?d != ?g) }';

/** The ignore line makes it another test, of which no verdict is known. */
const checks = (round) =>
  dashboard(
    'onDemand',
    [...PAGE_TESTS, 'Wiki:Html .*'].map((test) => `${test}\n  ignore: "Round ${round}"`),
  );

/** Each starts work in the server, and says when enough of it was done and how to end it. */
const MEANWHILE = {
  '': () => ({}),

  // The first of these builds also reads the saved wiki.
  ' while builds run': (editor, folder) => {
    let isWanted = true;
    let hasBuilt = false;
    const building = (async () => {
      for (let round = 1; isWanted; round++) {
        writeFileSync(join(folder, 'Checks.txt'), checks(round));
        const [{ status }] = await editor.request('knowci/runBuild', { root: editor.uri() });
        ensure(status === 'failure' || !isWanted, `A build ended as ${status}.`);
        hasBuilt = true;
      }
    })();
    return {
      isCovered: () => hasBuilt,
      async end() {
        isWanted = false;
        await editor.request('knowci/cancelBuild', { root: editor.uri() });
        await building;
      },
    };
  },

  ' while a slow query runs': (editor) => {
    let hasEnded = false;
    const end = () => (hasEnded = true);
    const address = { uri: editor.uri('Slow.txt'), index: 0 };
    editor.request('knowci/queryTable', { address, view: { page: 0 } }).then(end, end);
    return { end: () => ensure(!hasEnded, 'The slow query ended before the typing did.') };
  },
};

/** Keys come at a steady pace, answered or not, so a stall counts for every key that it holds up. */
async function type(editor, isCovered = () => true) {
  const [diagnostics, completions, answers] = [[], [], []];
  const timeInto = (times, started, answer) => answers.push(answer.then(() => times.push(performance.now() - started)));
  for (let key = 0; key < KEYSTROKES || !isCovered(); key++) {
    const typed = SENTENCE.slice(0, (key % SENTENCE.length) + 1);
    const isInLink = /\[[^\]]*$/.test(typed);
    const started = performance.now();
    // The editor closes a bracket by itself.
    timeInto(
      diagnostics,
      started,
      editor.change(PAGE, (text) => text.replace(/.*/, typed + (isInLink ? ']' : ''))),
    );
    if (isInLink) timeInto(completions, started, complete(editor, typed.length));
    await sleep(INTERVAL_MS);
  }
  await Promise.all(answers);
  return { diagnostics: percentile(diagnostics, 0.95), completion: percentile(completions, 0.95) };
}

async function complete(editor, character) {
  const textDocument = { uri: editor.uri(PAGE) };
  const answer = await editor.request('textDocument/completion', { textDocument, position: { line: 0, character } });
  ensure((answer?.items ?? answer)?.length > 0, `There is no completion in column ${character}.`);
}

function timesWith(pages) {
  const files = {
    ...prose({ pages }),
    ...ontology(1000),
    'Slow.txt': block('Sparql', SLOW_QUERY),
    'Checks.txt': checks(0),
  };
  const folder = folderWith({ ...files, [PAGE]: `\n\n${files[PAGE]}` });
  return Editor.on(folder, faultsIn(pages), async (editor) => {
    await editor.open(PAGE);
    const times = {};
    for (const [situation, start] of Object.entries(MEANWHILE)) {
      const work = start(editor, folder);
      times[situation] = await type(editor, work.isCovered);
      await work.end?.();
    }
    return times;
  });
}

export async function* measure() {
  const [large, small] = [await timesWith(10_000), await timesWith(100)];
  for (const situation of Object.keys(MEANWHILE))
    for (const answer of ['diagnostics', 'completion']) {
      const work = `Keystroke to ${answer}${situation}, 10,000 pages against 100`;
      yield row(work, large[situation][answer], small[situation][answer], atMost(2));
    }
}
