// Times the compiling of an ontology, cold and after edits, with all squiggles and with reasoning.
// Run: node test/bench/ontology.js [triples]
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from '../../scripts/support/project.js';

const BUNDLE = join(root, '.cache', 'ontology-bench', 'stdin.js');
const ANIMALS_PER_PAGE = 25;
const TRIPLES_PER_ANIMAL = 4;
const CLASSES = 40;
const EDITS = 9;

const SCHEMA = `%%Ontology
Zoo
@ruleset: OWL2_RL
%
%%Namespace ex https://example.org/ns#
%%Turtle
ex:Class0 a owl:Class .
${Array.from({ length: CLASSES - 1 }, (_, at) => `ex:Class${at + 1} rdfs:subClassOf ex:Class${at >> 2} .`).join('\n')}
ex:kin a owl:SymmetricProperty .
ex:parent rdfs:subPropertyOf ex:kin ; rdfs:range ex:Class0 .
ex:child a rdf:Property ; owl:inverseOf ex:parent .
ex:grandparent a rdf:Property ; owl:propertyChainAxiom (ex:parent ex:parent) .
ex:age a owl:FunctionalProperty .
%`;

function page(number) {
  const animals = Array.from({ length: ANIMALS_PER_PAGE }, (_, at) => {
    const id = number * ANIMALS_PER_PAGE + at;
    return `ex:a${id} a ex:Class${id % CLASSES} ; rdfs:label "Animal ${id}" ; ex:age ${id % 30} ; ex:parent ex:a${id >> 1} .`;
  });
  return `Some prose.\n\n%%Turtle\n${animals.join('\n')}\n%`;
}

const CHANGES = {
  prose: (text) => `More. ${text}`,
  'a changed label': (text) => text.replace('"Animal', '"Beast'),
  'a changed link': (text) => text.replace(/ex:parent \S+/, 'ex:parent ex:a7'),
  'a new term': (text, round) => text.replace(/%$/, `ex:new${round} a ex:Class9 .\n%`),
};

/** Processor time, which other processes disturb less than the clock. */
async function timed(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

async function measure(triples) {
  const { memoryWiki, entailedOf, checkedFilesOf, diagnosticsOf, compilersOf } = await import(pathToFileURL(BUNDLE));
  const pages = Math.ceil(triples / ANIMALS_PER_PAGE / TRIPLES_PER_ANIMAL);
  const files = Array.from({ length: pages }, (_, number) => [`Page${number}.txt`, page(number)]);
  const wiki = memoryWiki({ 'Zoo.txt': SCHEMA, ...Object.fromEntries(files) });
  let size;
  const compile = async () => {
    const problems = await wiki.read((db) => checkedFilesOf(db).flatMap((file) => diagnosticsOf(db, file)));
    if (problems.length > 0) throw new Error(problems[0].message);
    ({ size } = await wiki.read((db) => entailedOf(db, compilersOf(db)[0].id)));
  };
  const cold = await timed(compile);
  const result = { size, cold, edits: {} };
  for (const [name, change] of Object.entries(CHANGES)) {
    const times = [];
    for (let round = 0; round < EDITS; round++) {
      const file = `Page${Math.floor((pages * (round + 0.5)) / EDITS)}.txt`;
      times.push(await timed(() => compile(wiki.write(file, change(wiki.files.get(file), round)))));
    }
    result.edits[name] = times.sort((a, b) => a - b)[EDITS >> 1];
  }
  return result;
}

async function compare(triples) {
  const contents = `export { memoryWiki } from './test/support/memory-wiki';
    export { entailedOf } from './server/ontology/ontology';
    export { compilersOf } from './server/wiki/compilers';
    export { checkedFilesOf, diagnosticsOf } from './server/wiki/diagnostics';`;
  const stdin = { contents, resolveDir: root };
  const banner = { js: "const require = (await import('node:module')).createRequire(import.meta.url);" };
  const options = { bundle: true, splitting: true, platform: 'node', format: 'esm', mainFields: ['module', 'main'] };
  await build({ stdin, banner, outdir: dirname(BUNDLE), ...options });
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
  const colds = [triples / 10, triples].map((count) => {
    const { size, cold, edits } = JSON.parse(execFileSync(process.execPath, [import.meta.filename, '--one', count]));
    console.log(`${count} triples, ${size} with inferences: cold ${cold.toFixed(0)} ms`);
    for (const [name, ms] of Object.entries(edits))
      console.log(`  ${name}: ${ms.toFixed(1)} ms, ${((100 * ms) / cold).toFixed(2)}% of cold`);
    return cold;
  });
  console.log(`Ten times the triples cost ${(colds[1] / colds[0]).toFixed(1)} times as much.`);
}

const triples = Number(process.argv.find((word) => /^\d+$/.test(word)) ?? 100_000);
if (process.argv.includes('--one')) console.log(JSON.stringify(await measure(triples)));
else await compare(triples);
