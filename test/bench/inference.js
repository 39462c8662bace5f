// Times one answer, and opening a consultation, in a small knowledge base and in one a hundred times its size.
// Run: node test/bench/inference.js
import { cpus } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from '../../scripts/support/project.js';

const ANSWERS = 10_000;
const ROUNDS = 5;

const outfile = join(root, '.cache', 'bench', 'inference.js');
const contents = `export { memoryWiki } from './test/support/memory-wiki';
  export { Consultation } from './server/knowledge/inference/consultation';
  export { knowledgeBaseOf } from './server/knowledge/knowledge-base';
  export { compilersOf } from './server/wiki/compilers';`;
const stdin = { contents, resolveDir: root };
// Node finds a file of a package only by its full name.
const alias = { 'picomatch/posix': 'picomatch/posix.js' };
await build({ stdin, alias, outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
const { memoryWiki, Consultation, knowledgeBaseOf, compilersOf } = await import(pathToFileURL(outfile));

/** Each question feeds a formula, which feeds a score. */
function baseWith(rules) {
  const each = (write) => Array.from({ length: rules / 2 }, (_, at) => write(at)).join('\n');
  const { database } = memoryWiki({
    'Model.txt': '%%KnowledgeBase\nModel\n%',
    'Questions.txt': `%%Question\nForm\n${each((at) => `- q${at} [num]\n- v${at} [num]`)}\n%`,
    'Solutions.txt': `%%Solution\n${each((at) => `S${at}`)}\n%`,
    'Rules.txt': `%%Rule\n${each((at) => `IF q${at} > 0 THEN v${at} = (q${at} * 2)\nIF v${at} > 2 THEN S${at} = P7`)}\n%`,
  });
  const base = knowledgeBaseOf(database, compilersOf(database)[0].id);
  if (base.rules.length !== rules) throw new Error(`Only ${base.rules.length} rules compiled.`);
  return base;
}

/** Microseconds of processor time for one call, in the best round. */
function microseconds(work) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const before = process.cpuUsage();
    for (let count = 0; count < ANSWERS; count++) work(count);
    return process.cpuUsage(before).user / ANSWERS;
  });
  return Math.min(...rounds);
}

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
const [small, large] = [200, 20_000].map((rules) => {
  const base = baseWith(rules);
  const consultation = new Consultation(base);
  const answer = microseconds((count) =>
    consultation.enter([{ question: 'q0', value: { kind: 'number', number: count % 3 } }], count),
  );
  const opening = microseconds(() => new Consultation(base));
  console.log(`${rules} rules: ${answer.toFixed(1)} µs an answer, ${opening.toFixed(1)} µs to open a consultation`);
  return answer;
});
console.log(`With 100 times the rules, an answer costs ${(large / small).toFixed(2)} times as much.`);
