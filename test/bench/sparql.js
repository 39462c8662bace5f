// Times typical queries on KnowCI's engine, on Oxigraph alone and, with --plain, on Comunica alone.
// Run after `npm run build`: node test/bench/sparql.js [--plain] [asserted triples]
import { rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { build } from 'esbuild';
import { Store, termFromId, Writer } from 'n3';
import oxigraph from 'oxigraph';
import { root } from '../../scripts/support/project.js';
import { families, PREFIXES, QUERIES } from './sparql-data.js';

const RUNS = 9;
const PLAIN_LIMIT_MS = 20_000;

const quadsOf = (triples) =>
  triples.map((ids) => {
    const [subject, predicate, object] = ids.map((id) => termFromId(id));
    return { termType: 'Quad', subject, predicate, object, graph: termFromId('') };
  });

/** Processor time of all threads, which other programs disturb far less than they do the clock. */
async function timed(work) {
  const start = process.cpuUsage();
  const rows = await work();
  const { user, system } = process.cpuUsage(start);
  return { rows, ms: (user + system) / 1000 };
}

const median = (runs) => runs.sort((a, b) => a.ms - b.ms)[runs.length >> 1];

/** The client is bundled beside the built worker, which it looks for in its own folder. */
async function productClient() {
  const outfile = join(root, 'dist', 'bench-client.js');
  const entryPoints = [join(root, 'server/ontology/sparql/engine/client.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm' });
  const { QueryClient } = await import(pathToFileURL(outfile)).finally(() => rmSync(outfile));
  return new QueryClient();
}

/** In a thread, since nothing else stops it. */
function plainMs(triples, text) {
  const worker = new Worker(new URL(import.meta.url), { workerData: { triples, text } });
  return new Promise((resolve, reject) => {
    worker.on('error', reject).once('message', () => {
      const timer = setTimeout(resolve, PLAIN_LIMIT_MS, 'stopped');
      worker.once('message', ({ ms }) => resolve(Math.round(ms), clearTimeout(timer)));
    });
  }).finally(() => worker.terminate());
}

async function runPlain({ triples, text }) {
  const engine = new (await import('@comunica/query-sparql-rdfjs')).QueryEngine();
  const sources = [new Store(quadsOf(triples))];
  await engine.queryBoolean('ASK { ?s ?p ?o }', { sources });
  parentPort.postMessage('loaded');
  parentPort.postMessage(
    await timed(async () => (await (await engine.queryBindings(text, { sources })).toArray()).length),
  );
}

async function compare() {
  const { asserted, triples } = families(Number(process.argv.find((word) => /^\d+$/.test(word)) ?? 10_000));
  console.log(`${asserted} asserted triples, ${triples.length} with inferences; ${cpus().length} x ${cpus()[0].model}`);
  const reference = new oxigraph.Store();
  reference.load(new Writer({ format: 'N-Triples' }).quadsToString(quadsOf(triples)), {
    format: 'application/n-triples',
  });

  const client = await productClient();
  const chunks = [{ key: 'all', triples }];
  const ask = async (text, given = chunks) => {
    const answer = await client.answer({ ontology: 'bench', chunks: given, text: PREFIXES + text, limitMs: 600_000 });
    if (answer.kind !== 'table') throw new Error(answer.message);
    return answer.rows.length;
  };
  const start = await timed(() => ask(QUERIES.template));

  const table = {};
  for (const [name, text] of Object.entries(QUERIES)) {
    const [ours, theirs] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      ours.push(await timed(() => ask(text)));
      theirs.push(await timed(() => reference.query(PREFIXES + text).length));
    }
    const [{ rows, ms }, other] = [median(ours), median(theirs)];
    if (rows !== other.rows) throw new Error(`${name}: ${rows} rows, but Oxigraph gives ${other.rows}.`);
    table[name] = {
      rows,
      'KnowCI ms': Math.round(ms),
      'Oxigraph ms': Math.round(other.ms),
      ratio: +(ms / other.ms).toFixed(1),
    };
    if (process.argv.includes('--plain')) table[name]['Comunica ms'] = await plainMs(triples, PREFIXES + text);
  }
  console.table(table);
  const added = { key: 'edit', triples: [[triples[0][0], triples[0][1], '"new"']] };
  const edit = await timed(() => ask(QUERIES.template, [...chunks, added]));
  console.log(
    `First query, with the start: ${Math.round(start.ms)} ms. After one new triple: ${Math.round(edit.ms)} ms.`,
  );
  client.dispose();
}

await (isMainThread ? compare() : runPlain(workerData));
