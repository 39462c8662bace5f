// The slowest runs of one opener in a knowledge markup. A parser that is quadratic in one would show about 100x.
import { sideBySide, time } from '../support/measure.js';
import { forInformation, row } from '../support/rows.js';
import { importSources } from '../support/sources.js';

const { knowledgeOf, runsIn, SAMPLES, wikiWith } = await importSources('openers', [
  'test/knowledge/compile/sample',
  'test/knowledge/compile/damage',
]);

export async function* measure() {
  const wiki = wikiWith('');
  const compile = ({ text }, length) => {
    wiki.write('Main.txt', '');
    knowledgeOf(wiki);
    wiki.write('Main.txt', text(length));
    return time(() => knowledgeOf(wiki));
  };
  const runs = SAMPLES.flatMap((sample) => runsIn(...sample));
  for (const run of runs) run.ms = (await compile(run, 10_000)).ms;
  for (const run of runs.sort((a, b) => b.ms - a.ms).slice(0, 8)) {
    const [long, short] = await sideBySide(
      3,
      () => compile(run, 100_000),
      () => compile(run, 10_000),
    );
    yield row(
      `100,000 times \`${run.name.replaceAll('|', '\\|')}\`, against a tenth`,
      long.ms,
      short.ms,
      forInformation(),
    );
  }
}
