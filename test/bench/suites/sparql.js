import { ensure, sideBySide, time } from '../support/measure.js';
import { oxigraphWith } from '../support/oxigraph.js';
import { atMost, row } from '../support/rows.js';
import { importSources } from '../support/sources.js';
import { families, PREFIXES, QUERIES } from '../wikis/families.js';

const TARGET = { ...atMost(3), text: 'at most 3x, or under 100 ms', holds: (ratio, ms) => ratio <= 3 || ms < 100 };

export async function* measure() {
  const { triples } = families(10_000);
  const askOxigraph = oxigraphWith(triples);
  const { QueryClient } = await importSources('sparql', ['server/ontology/sparql/engine/client']);
  const client = new QueryClient();
  const chunks = [{ key: 'all', triples }];
  const ask = async (text) => {
    const answer = await client.answer({ ontology: 'bench', chunks, text, limitMs: 600_000 });
    ensure(answer.kind === 'table', answer.message);
    return answer.rows.length;
  };
  try {
    for (const [name, query] of Object.entries(QUERIES)) {
      const text = PREFIXES + query;
      const [ours, theirs] = await sideBySide(
        9,
        () => time(() => ask(text)),
        () => time(() => askOxigraph(text)),
      );
      ensure(ours.result === theirs.result, `${name}: ${ours.result} rows, but Oxigraph gives ${theirs.result}.`);
      yield row(
        `SPARQL, ${name} (${ours.result.toLocaleString('en')} rows), against Oxigraph`,
        ours.ms,
        theirs.ms,
        TARGET,
      );
    }
  } finally {
    client.dispose();
  }
}
