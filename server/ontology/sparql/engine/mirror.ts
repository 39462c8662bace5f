/** The worker's copy of an ontology's triples. Each engine's store is filled when a query first needs it. */
import type * as RDF from '@rdfjs/types';
import { Store, termFromId } from 'n3';
import { initSync, Store as Oxigraph } from 'oxigraph/web.js';
import { bundledFile } from '../../../runtime/bundled-file';
import type { Row } from '../answer';
import { decodeTerm, encodeTerm } from './oxigraph-terms';

/** As `tripleKey` writes it. */
export type TripleKey = string;

export interface Changes {
  readonly added: readonly TripleKey[];
  readonly removed: readonly TripleKey[];
}

export interface Solutions {
  readonly variables: readonly string[];
  readonly rows: readonly Row[];
}

function idsOf(key: TripleKey): [string, string, string] {
  const first = key.indexOf(' ');
  const second = key.indexOf(' ', first + 1);
  return [key.slice(0, first), key.slice(first + 1, second), key.slice(second + 1)];
}

const statementsOf = (keys: Iterable<TripleKey>): string =>
  Array.from(keys, (key) => `${idsOf(key).map(encodeTerm).join(' ')} .\n`).join('');

const N_TRIPLES = { format: 'application/n-triples', lenient: true, no_transaction: true };

let isWasmLoaded = false;

export class Mirror {
  private readonly triples = new Set<TripleKey>();
  private plain?: Store;
  private fast?: Oxigraph & { free?(): void };
  /** Oxigraph keeps the memory of what is deleted. */
  private deletions = 0;

  /** A triple may be both removed and added, and then stays. */
  apply(changes: Changes): void {
    const staying = new Set(changes.added);
    const removed = changes.removed.filter((key) => !staying.has(key));
    const added = changes.added.filter((key) => !this.triples.has(key));
    if (added.length + removed.length === 0) return;
    for (const key of removed) this.triples.delete(key);
    for (const key of added) this.triples.add(key);
    // Filled anew, so that its order does not depend on the edits that led here.
    this.plain = undefined;
    this.deletions += removed.length;
    if (this.deletions > this.triples.size) this.release();
    try {
      if (removed.length > 0) this.fast?.update(`DELETE DATA { ${statementsOf(removed)} }`);
      this.fast?.load(statementsOf(added), N_TRIPLES);
    } catch {
      // An update takes no malformed IRI, though a load does.
      this.release();
    }
  }

  /** For the parts of a query that Comunica evaluates itself. */
  get source(): RDF.Store {
    if (!this.plain) {
      this.plain = new Store();
      for (const key of [...this.triples].sort()) {
        const [subject, predicate, object] = idsOf(key).map((id) => termFromId(id));
        this.plain.addQuad(subject as RDF.NamedNode, predicate as RDF.NamedNode, object as RDF.Literal);
      }
    }
    return this.plain;
  }

  /** In an order that depends only on the rows. Undefined if Oxigraph does not take the query or the data. */
  select(query: string): Solutions | undefined {
    // Outside the `try`: a broken installation must not pass for a query that only Comunica can run.
    if (!isWasmLoaded) initSync({ module: bundledFile('web_bg.wasm') });
    isWasmLoaded = true;
    let text: string;
    try {
      text = this.loaded().query(query, { results_format: 'text/tab-separated-values' }) as string;
    } catch (error) {
      if (error instanceof Error && error.name === 'RuntimeError') throw error;
      return undefined;
    }
    const [header = '', ...lines] = text.slice(0, -1).split('\n');
    const variables = header === '' ? [] : header.split('\t').map((name) => name.slice(1));
    const decoded = new Map<string, string>();
    const decode = (cell: string): string | undefined => {
      if (cell !== '' && !decoded.has(cell)) decoded.set(cell, decodeTerm(cell));
      return decoded.get(cell);
    };
    return { variables, rows: lines.sort().map((line) => line.split('\t', variables.length).map(decode)) };
  }

  /** Frees the memory that no garbage collector sees. */
  release(): void {
    this.fast?.free?.();
    this.fast = undefined;
    this.deletions = 0;
  }

  private loaded(): Oxigraph {
    if (this.fast) return this.fast;
    const store = new Oxigraph();
    store.load(statementsOf(this.triples), N_TRIPLES);
    return (this.fast = store);
  }
}
