// Long runs of one opener, in each small parser and each place that takes a value. Quadratic time would show as 100x.
import { sideBySide, time } from '../support/measure.js';
import { forInformation, row } from '../support/rows.js';
import { importSources } from '../support/sources.js';

const { memoryWiki, occurrencesOf, renderPage, SLOTS, SMALL_PARSERS, SURROUNDINGS } = await importSources('runs', [
  'test/support/memory-wiki',
  'test/robustness/slots',
  'test/robustness/small-parsers',
  'server/render/document/page',
  'server/symbols/occurrences',
]);

const OPENERS = [' ', '\n', 'a', '1', 'a ', '(', '[', '<', '"', '|', '.', ',', '#', '-', '/'];
const SHORT = 5000;

export async function* measure() {
  const wiki = memoryWiki(SURROUNDINGS);
  let serial = 0;
  // Each text is new, so that nothing is remembered of it.
  const runOf = (opener, length) => `a${opener.repeat(length / opener.length)}?${++serial}`;
  const checkAndRender = async (text) => {
    wiki.write('Main.txt', text);
    await wiki.diagnostics();
    await wiki.read((database) => [occurrencesOf(database, 'Main.txt'), renderPage(database, 'Main.txt')]);
    wiki.database.collect();
  };
  const runs = [
    ...SMALL_PARSERS.flatMap(([name, parse, openers]) => openers.map((opener) => ({ name, opener, work: parse }))),
    ...SLOTS.flatMap(([name, page]) =>
      OPENERS.map((opener) => ({ name, opener, work: (run) => checkAndRender(page(run)) })),
    ),
  ];
  const timed = ({ work, opener }, length) => time(() => work(runOf(opener, length)));
  const slowest = async (candidates, length, count) => {
    for (const run of candidates) run.ms = (await timed(run, length)).ms;
    return candidates.sort((a, b) => b.ms - a.ms).slice(0, count);
  };
  try {
    const suspects = await slowest(await slowest(runs, SHORT, 400), 2 * SHORT, 60);
    for (const run of await slowest(suspects, 6 * SHORT, 12)) {
      const [long, short] = await sideBySide(
        3,
        () => timed(run, 10 * SHORT),
        () => timed(run, SHORT),
      );
      const opener = JSON.stringify(run.opener).replaceAll('|', '\\|');
      yield row(
        `50,000 characters of \`${opener}\` in \`${run.name}\`, against a tenth`,
        long.ms,
        short.ms,
        forInformation(),
      );
    }
  } finally {
    wiki.database.dispose();
  }
}
