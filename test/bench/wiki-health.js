// Times "Wiki health" on a generated wiki: the first build, and builds after edits as shares of it.
// Run after `npm run build`: node test/bench/wiki-health.js [pages]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from '../../scripts/support/project.js';

const pages = Number(process.argv[2] ?? 10_000);

/** Bundled beside the built workers, which it looks for in its own folder. */
async function product() {
  const outfile = join(root, 'dist', 'bench-health.js');
  const contents = `export { Runner } from './server/ci/runner';
    export { wikiHealth } from './server/ci/dashboards/dashboards';
    export { openWiki } from './server/host/open-wiki';
    export { pathsChanged } from './server/wiki/inputs';`;
  const stdin = { contents, resolveDir: root };
  const banner = { js: "import { createRequire as $r } from 'node:module'; const require = $r(import.meta.url);" };
  await build({
    stdin,
    outfile,
    banner,
    bundle: true,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
  });
  return import(pathToFileURL(outfile));
}

const linkTo = (number) => (number < pages ? `[Page${number}]` : '');
const pageText = (number) => `!!! Part ${number}

${'The __seal__ is checked every week, and changed when it drips. '.repeat(8)}

!! See also
* [Main]
* ${linkTo(2 * number + 1)} ${linkTo(2 * number + 2)}

|| Step || Minutes
| %%(color:teal)Drain/% | 5
`;

const { Runner, wikiHealth, openWiki, pathsChanged } = await product();
const folder = mkdtempSync(join(tmpdir(), 'knowci-bench-'));
try {
  writeFileSync(join(folder, 'Main.txt'), linkTo(0));
  for (let number = 0; number < pages; number++) writeFileSync(join(folder, `Page${number}.txt`), pageText(number));
  const wiki = openWiki(folder);
  const runner = new Runner(wiki);
  let firstMs;
  const measure = async (label, file, text) => {
    if (file) writeFileSync(join(folder, file), text);
    const before = process.cpuUsage();
    if (file) pathsChanged(wiki, [file]);
    const { status, tests } = await runner.run(wikiHealth(wiki), {
      cause: 'demand',
      signal: new AbortController().signal,
    });
    const { user, system } = process.cpuUsage(before);
    const ms = (user + system) / 1000;
    firstMs ??= ms;
    const rerun = tests.reduce((sum, { objects }) => sum + objects.rerun, 0);
    console.log(
      `${label}: ${status}, ${ms.toFixed(0)} ms of CPU (${((100 * ms) / firstMs).toFixed(1)}%), ${rerun} verdicts anew`,
    );
    return tests;
  };
  const tests = await measure('First build');
  console.log(tests.map(({ name, durationMs }) => `  ${name}: ${durationMs} ms`).join('\n'));
  await measure('No edit');
  await measure('Prose edit', 'Page7.txt', `${pageText(7)}\nMore words.`);
  await measure('Link added', 'Page7.txt', `${pageText(7)}\n[Page3]`);
  await measure('Links cut', 'Page900.txt', 'Nothing');
  globalThis.gc?.();
  console.log(`Heap: ${(process.memoryUsage().heapUsed / 2 ** 20).toFixed(0)} MB`);
  wiki.dispose();
} finally {
  rmSync(folder, { recursive: true });
}
