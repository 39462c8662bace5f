/** Finds the statements behind the rows of a result. */
import { groupBy } from '../../runtime/collections';
import type { Wiki } from '../../wiki/memo/query';
import type { Place, RelatedPlace } from '../../wiki/places';
import { definitionPlaceOf, entailedOf, placesOfCauses, prefixesOf } from '../ontology';
import { isIri, RDF, RDFS, showTerm, type Triple } from '../rdf';
import type { Row, Witnesses } from './answer';
import { witnessesOf, type Question } from './answers';

export interface Trace {
  /** The statement that most likely made the row; else the definition of a term in it. */
  readonly place?: Place;
  readonly related: readonly RelatedPlace[];
}

const MAX_STATEMENTS = 10;
const NO_WITNESSES: Witnesses = { kind: 'witnesses', variables: [], rows: [], patterns: [] };

/** Most queries match these only to pick or to name their subjects. */
const INCIDENTAL = [`${RDF}type`, `${RDFS}label`];

export class Tracer {
  /** Every solution of the WHERE clause. */
  readonly witnesses: Witnesses;

  /** Throws Pending. */
  constructor(
    private readonly wiki: Wiki,
    private readonly question: Question,
  ) {
    const found = witnessesOf(wiki, question);
    this.witnesses = found.kind === 'witnesses' ? found : NO_WITNESSES;
  }

  /** For rows with these columns. A row that groups several solutions is traced to them all. */
  forColumns(variables: readonly string[]): (row: Row) => Trace {
    const shared = variables.filter((name) => this.witnesses.variables.includes(name));
    const keyIn = (columns: readonly string[]) => (row: Row) =>
      JSON.stringify(shared.map((name) => row[columns.indexOf(name)]));
    const solutions = groupBy(this.witnesses.rows, keyIn(this.witnesses.variables));
    return (row) => {
      const own = shared.length > 0 ? (solutions.get(keyIn(variables)(row)) ?? []) : [];
      const triples = own.slice(0, MAX_STATEMENTS).flatMap((solution) => this.triplesOf(solution));
      const [first, ...related] = this.statementsOf(triples);
      return { place: first?.place ?? this.definitionIn(row), related };
    };
  }

  /** The last pattern comes first: a query tends to start with what it looks at, and to end with what is wrong. */
  triplesOf(solution: Row): Triple[] {
    const { variables, patterns } = this.witnesses;
    const fill = (term: string): string =>
      term.startsWith('?') ? (solution[variables.indexOf(term.slice(1))] ?? term) : term;
    const entailed = entailedOf(this.wiki, this.question.ontology);
    const isIncidental = (triple: Triple): number => Number(INCIDENTAL.includes(triple[1]));
    return patterns
      .map(([subject, predicate, object]): Triple => [fill(subject), fill(predicate), fill(object)])
      .filter((triple) => entailed.has(...triple))
      .reverse()
      .sort((a, b) => isIncidental(a) - isIncidental(b));
  }

  statementsOf(triples: readonly Triple[]): RelatedPlace[] {
    const { wiki, question } = this;
    const prefixes = prefixesOf(wiki, question.ontology);
    const statements = new Map<string, RelatedPlace>();
    for (const triple of triples) {
      const message = triple.map((term) => showTerm(prefixes, term)).join(' ');
      for (const place of placesOfCauses(wiki, question.ontology, triple)) {
        const key = `${place.start} ${place.block ?? place.file}`;
        if (!statements.has(key)) statements.set(key, { message, place });
      }
    }
    return [...statements.values()].slice(0, MAX_STATEMENTS);
  }

  private definitionIn(row: Row): Place | undefined {
    return row
      .map((term) =>
        term !== undefined && isIri(term) ? definitionPlaceOf(this.wiki, this.question.ontology, term) : undefined,
      )
      .find((place) => place !== undefined);
  }
}
