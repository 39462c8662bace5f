// Measures the speed targets and prints them as a Markdown table. docs/performance.md explains the method.
// Run: npm run bench [-- [--processor-time] SUITE...]
import { rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { build } from '../../scripts/support/bundles.js';
import { announce, main, ScriptError } from '../../scripts/support/programs.js';
import { scratch } from './support/folders.js';
import { inProcessorTime } from './support/measure.js';
import { HEAD, lineOf } from './support/rows.js';

/** Each is a file in suites/, whose `measure` yields rows. */
const USUAL = ['start', 'check', 'typing', 'navigation', 'saving', 'growth', 'sparql', 'inference'];
const ON_REQUEST = ['crowds', 'openers', 'runs', 'comunica'];

function chosenSuites() {
  const words = process.argv.slice(2).filter((word) => word !== '--processor-time');
  const all = [...USUAL, ...ON_REQUEST];
  const unknown = words.find((word) => !all.includes(word));
  if (unknown) throw new ScriptError(`There is no suite "${unknown}". The suites are ${all.join(', ')}.`);
  return words.length > 0 ? words : USUAL;
}

const machine = () =>
  `${availableParallelism()} cores of an ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}, ` +
  `Node ${process.versions.node}; load ${loadavg()[0].toFixed(1)} at the start${inProcessorTime ? '; processor time' : ''}.`;

await main(async () => {
  const suites = chosenSuites();
  const heading = `${machine()}\n\n${HEAD}`;
  announce('Building');
  await build();
  console.log(`\n${heading}`);
  let missed = 0;
  try {
    for (const name of suites) {
      const { measure } = await import(`./suites/${name}.js`);
      for await (const row of measure()) {
        console.log(lineOf(row));
        if (row.met === false) missed++;
      }
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  if (missed > 0) throw new ScriptError(`Targets missed: ${missed}.`);
});
