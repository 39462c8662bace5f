import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import { Store, termFromId, termToId } from 'n3';

const engine = new QueryEngine();

export function storeOf(triples) {
  const store = new Store();
  for (const [subject, predicate, object] of triples)
    store.addQuad(termFromId(subject), termFromId(predicate), termFromId(object));
  return store;
}

/** What Comunica gives with no help: a boolean, or one object for each row. */
export async function plainComunica(text: string, store: Store) {
  const result = await engine.query(text, { sources: [store] });
  if (result.resultType === 'boolean') return result.execute();
  const rows = await (await result.execute()).toArray();
  return rows.map((row) =>
    Object.fromEntries([...row].map(([{ value }, term]) => [value, termToId(term).replace(/^_:bc_0_/, '_:')])),
  );
}
