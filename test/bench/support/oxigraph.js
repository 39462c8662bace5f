import { termFromId, Writer } from 'n3';
import oxigraph from 'oxigraph';

export const quadsOf = (triples) =>
  triples.map((ids) => {
    const [subject, predicate, object] = ids.map((id) => termFromId(id));
    return { termType: 'Quad', subject, predicate, object, graph: termFromId('') };
  });

/** Gives the function that counts a query's rows with Oxigraph alone. */
export function oxigraphWith(triples) {
  const store = new oxigraph.Store();
  store.load(new Writer({ format: 'N-Triples' }).quadsToString(quadsOf(triples)), { format: 'application/n-triples' });
  return (text) => store.query(text).length;
}
