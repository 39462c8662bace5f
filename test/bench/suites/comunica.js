// What the queries of the suite "sparql" would cost on Comunica alone.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { Store } from 'n3';
import { time } from '../support/measure.js';
import { oxigraphWith, quadsOf } from '../support/oxigraph.js';
import { forInformation, row } from '../support/rows.js';
import { families, PREFIXES, QUERIES } from '../wikis/families.js';

const LIMIT_MS = 20_000;

/** In a thread, since nothing else stops it. Gives whether it finished. */
async function timeComunica(triples, text) {
  const worker = new Worker(new URL(import.meta.url), { workerData: { triples, text } });
  try {
    await once(worker, 'message');
    return await time(() => Promise.race([once(worker, 'message'), sleep(LIMIT_MS, false, { ref: false })]));
  } finally {
    await worker.terminate();
  }
}

export async function* measure() {
  const { triples } = families(10_000);
  const askOxigraph = oxigraphWith(triples);
  for (const [name, query] of Object.entries(QUERIES)) {
    const plain = await timeComunica(triples, PREFIXES + query);
    const theirs = await time(() => askOxigraph(PREFIXES + query));
    const work = `Comunica alone, ${name}${plain.result ? '' : ' (stopped)'}, against Oxigraph`;
    yield row(work, plain.ms, theirs.ms, forInformation());
  }
}

if (!isMainThread) {
  const engine = new (await import('@comunica/query-sparql-rdfjs')).QueryEngine();
  const sources = [new Store(quadsOf(workerData.triples))];
  await engine.queryBoolean('ASK { ?s ?p ?o }', { sources });
  parentPort.postMessage('loaded');
  await (await engine.queryBindings(workerData.text, { sources })).toArray();
  parentPort.postMessage('done');
}
