import { deepStrictEqual } from 'node:assert';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { folderWith, scratch } from '../support/folders.js';
import { ensure, sideBySide, timeKnowci, timeNode } from '../support/measure.js';
import { atMost, fasterBy, row } from '../support/rows.js';
import { faultsIn, MARKDOWN, prose } from '../wikis/prose.js';

const PAGES = 10_000;

const OUR_CODES = { 'link.no-such-file': 'link/missing-page', 'link.no-such-header-in-file': 'link/missing-heading' };

/** Bundled like KnowCI, and with the version of vscode-languageserver that it was written for. */
async function markdownChecker() {
  const outfile = join(scratch, 'markdown-check.cjs');
  await build({
    entryPoints: [fileURLToPath(new URL('../support/markdown-check.js', import.meta.url))],
    alias: { 'vscode-languageserver': 'vscode-languageserver-8' },
    outfile,
    bundle: true,
    platform: 'node',
  });
  return outfile;
}

const findingsOf = ({ stdout }) =>
  JSON.parse(stdout)
    .diagnostics.map(
      ({ file, range, code }) => `${file.replace(/\.\w+$/, '')}:${range.start.line} ${OUR_CODES[code] ?? code}`,
    )
    .sort();

export async function* measure() {
  const wiki = folderWith(prose({ pages: PAGES }));
  const markdown = folderWith(prose({ pages: PAGES, syntax: MARKDOWN }));
  const checker = await markdownChecker();
  const [ours, theirs] = await sideBySide(
    5,
    () => timeKnowci(['check', wiki, '--format', 'json', '--fail-on', 'warning'], 1),
    () => timeNode([checker, markdown]),
  );
  deepStrictEqual(findingsOf(ours), findingsOf(theirs));
  const found = findingsOf(ours).length;
  ensure(found === faultsIn(PAGES), `Both sides found ${found} of the ${faultsIn(PAGES)} faults.`);
  const work = `Cold check of 10,000 pages, against the Markdown service (the same ${found} findings)`;
  yield row(work, ours.ms, theirs.ms, fasterBy(3));
  yield row('The same, peak memory', ours.megabytes, theirs.megabytes, atMost(1), 'MB');
}
