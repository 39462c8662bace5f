import type { Quad, Term } from '@rdfjs/types';
import { blankNodeStem } from '../blank-nodes';
import { isIri, literal, RDF, RDFS, type RdfTerm, type Triple, type TripleChunk } from '../rdf';
import { kindDefinedBy } from '../syntax/names';
import type { TermKind } from '../syntax/reading';

const MAX_TRIPLES = 2_000_000;
const DEFINING = new Set([`${RDF}type`, `${RDFS}subClassOf`, `${RDFS}subPropertyOf`]);

/** An imported file, with its named graphs merged. Filled by a parser, and not changed afterwards. */
export class RdfDocument implements TripleChunk {
  readonly triples: Triple[] = [];
  readonly prefixes = new Map<string, string>();
  /** Those that the file says what they are. */
  readonly kinds = new Map<string, TermKind>();
  /** Each maps to itself, so that equal IRIs share one string. */
  readonly iris = new Map<string, string>();
  private readonly blanks = new Map<string, RdfTerm>();
  private readonly blankStem: string;

  /** A formula is quoted, not stated, so it must not be merged like a graph. */
  constructor(
    readonly key: string,
    private readonly graphsAreFormulas: boolean,
  ) {
    this.blankStem = blankNodeStem(key);
  }

  add(quad: Quad): void {
    if (this.triples.length >= MAX_TRIPLES)
      throw new Error(`It has more than ${MAX_TRIPLES.toLocaleString('en')} triples.`);
    if (quad.subject.termType !== 'BlankNode' && quad.subject.termType !== 'NamedNode') throw notPlain();
    if (quad.predicate.termType !== 'NamedNode') throw notPlain();
    if (this.graphsAreFormulas && quad.graph.termType !== 'DefaultGraph') throw notPlain();
    const triple = [this.term(quad.subject), this.term(quad.predicate), this.term(quad.object)] as const;
    this.triples.push(triple);
    const [subject, predicate, object] = triple;
    const kind = DEFINING.has(predicate) && isIri(subject) && kindDefinedBy(fragment(predicate), fragment(object));
    if (kind && (kind !== 'individual' || !this.kinds.has(subject))) this.kinds.set(subject, kind);
  }

  /** A prefix that SPARQL cannot write is of no use. */
  declare(prefix: string, namespace: string): void {
    if (/^\p{L}(?:[\p{L}\p{N}_.-]*[\p{L}\p{N}_-])?$/u.test(prefix) && /^[a-z][^\s<>"{}|\\^`]*$/i.test(namespace))
      this.prefixes.set(prefix, this.prefixes.get(prefix) ?? namespace);
  }

  private term(term: Term): RdfTerm {
    switch (term.termType) {
      case 'NamedNode':
        return remembered(this.iris, term.value, () => term.value);
      // The parsers' own labels differ from run to run.
      case 'BlankNode':
        return remembered(this.blanks, term.value, () => this.blankStem + String(this.blanks.size));
      case 'Literal':
        return literal({ text: term.value, language: term.language, datatype: term.datatype.value });
      default:
        throw notPlain();
    }
  }
}

function notPlain(): Error {
  return new Error('It holds quoted triples, variables or formulas, and only plain RDF is read.');
}

function fragment(iri: string): string {
  return iri.slice(iri.lastIndexOf('#') + 1);
}

function remembered(known: Map<string, string>, key: string, make: () => string): string {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make()));
  return value;
}
