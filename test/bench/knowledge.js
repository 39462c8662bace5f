// Times checking and compiling generated knowledge bases: cold, after one edit, and at ten times the size.
// Run: node test/bench/knowledge.js [--openers]. With the flag, it times long runs of each opener instead.
import { cpus } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from '../../scripts/support/project.js';

const RUNS = 3;
const QUESTIONS = 100;

const outfile = join(root, 'dist', 'bench-knowledge.js');
const contents = `export { memoryWiki } from './test/support/memory-wiki';
  export * from './test/knowledge/compile/sample';
  export * from './test/knowledge/compile/damage';`;
const banner = {
  js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
};
await build({
  stdin: { contents, resolveDir: root },
  outfile,
  bundle: true,
  banner,
  mainFields: ['module', 'main'],
  format: 'esm',
  platform: 'node',
});
const { action, block, edge, flowchart, knowledgeOf, memoryWiki, node, runsIn, SAMPLES, wikiWith } = await import(
  pathToFileURL(outfile)
);

const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');

function pagesOf({ rules = 0, rulesPerBlock = 50, flowcharts = 0, nodes = 20 }) {
  const pages = {
    'Terms.txt':
      block('KnowledgeBase', 'Bench') +
      block(
        'Question',
        'Form #1',
        lines(QUESTIONS, (n) => `- Kind ${n} [oc]\n-- low\n-- high\n- Size ${n} [num]`),
      ) +
      block(
        'Solution',
        lines(QUESTIONS, (n) => `Fault ${n}`),
      ),
  };
  const rule = (n) =>
    `IF Kind ${n % QUESTIONS} = high AND Size ${(n * 7) % QUESTIONS} > ${n}\nTHEN Fault ${(n * 3) % QUESTIONS} = P3\n`;
  for (let first = 0; first < rules; first += rulesPerBlock)
    pages[`Rules${first}.txt`] = `Prose.\n${block(
      'Rule',
      lines(rulesPerBlock, (n) => rule(first + n)),
    )}`;
  const step = (n) =>
    action(`n${n + 1}`, `Kind ${n % QUESTIONS}`) +
    edge(`n${n}`, `n${n + 1}`, `<![CDATA["Size ${n % QUESTIONS}" > 1]]>`);
  for (let n = 0; n < flowcharts; n++)
    pages[`Flow${n}.txt`] = flowchart(`Flow ${n}`, node('n0', '<start>Start</start>'), lines(nodes, step));
  return pages;
}

/** Processor time, which other programs disturb less than the clock. */
async function processorMs(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const compileMs = (wiki) =>
  processorMs(async () => {
    const [fault] = [...(await wiki.diagnostics()), ...knowledgeOf(wiki).errors];
    if (fault) throw new Error(fault.message);
  });

async function median(measure, runs = RUNS) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await measure(run));
  return times.sort((a, b) => a - b)[runs >> 1];
}

const coldMs = (size) => median(() => compileMs(memoryWiki(pagesOf(size))));

async function editMs(size, file, from, to) {
  const wiki = memoryWiki(pagesOf(size));
  await compileMs(wiki);
  return median((run) => {
    wiki.edit(file, run % 2 === 0 ? from : to, run % 2 === 0 ? to : from);
    return compileMs(wiki);
  }, 9);
}

const note = (name, ms, base) =>
  console.log(`${name.padEnd(42)}${ms.toFixed(1).padStart(9)} ms  x ${(ms / base).toFixed(3)}`);

async function timeSizes() {
  const LARGE = { rules: 5000, flowcharts: 200 };
  const cold = await coldMs(LARGE);
  note('cold: 5,000 rules, 200 flowcharts', cold, cold);
  note('edit prose', await editMs(LARGE, 'Rules0.txt', 'Prose', 'Other text'), cold);
  note('edit a rule', await editMs(LARGE, 'Rules0.txt', 'P3', 'P5x'), cold);
  note('edit a guard', await editMs(LARGE, 'Flow0.txt', '> 1', '>= 22'), cold);
  note('add a question', await editMs(LARGE, 'Terms.txt', 'Form #1', 'New [yn]\nForm  #1'), cold);
  note(
    'edit a rule, all in one block',
    await editMs({ ...LARGE, rulesPerBlock: 5000 }, 'Rules0.txt', 'P3', 'P5x'),
    cold,
  );
  for (const [name, small, large] of [
    ['rules', { rules: 1000 }, { rules: 10_000 }],
    ['rules in one block', { rules: 1000, rulesPerBlock: 1000 }, { rules: 10_000, rulesPerBlock: 10_000 }],
    ['flowcharts', { flowcharts: 20 }, { flowcharts: 200 }],
    ['nodes in one flowchart', { flowcharts: 1, nodes: 500 }, { flowcharts: 1, nodes: 5000 }],
  ])
    note(`10 times the ${name}`, await coldMs(large), await coldMs(small));
}

/** The slowest runs, against the same at a tenth of the length: a quadratic one would show about 100. */
async function timeOpeners() {
  const wiki = wikiWith('');
  const runMs = ({ text }, length) => {
    wiki.write('Main.txt', '');
    knowledgeOf(wiki);
    wiki.write('Main.txt', text(length));
    return processorMs(() => knowledgeOf(wiki));
  };
  const runs = SAMPLES.flatMap((sample) => runsIn(...sample));
  for (const run of runs) run.ms = await runMs(run, 10_000);
  for (const run of runs.sort((a, b) => b.ms - a.ms).slice(0, 8))
    note(run.name, await runMs(run, 100_000), await median(() => runMs(run, 10_000)));
}

console.log(`${cpus()[0].model}, Node ${process.version}`);
await (process.argv.includes('--openers') ? timeOpeners() : timeSizes());
