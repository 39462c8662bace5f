/** Which statements are drawn: those of a query or those around a concept, less what the annotations leave out. */
import {
  compareTriples,
  isBlank,
  isLiteral,
  literal,
  literalParts,
  sameTriple,
  type RdfTerm,
  type Triple,
} from '../../ontology/rdf';
import { groupBy, unique } from '../../runtime/collections';
import type { ContentOptions } from './options';
import { SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE, type Vocabulary } from './vocabulary';

export interface Selection {
  /** Sorted, each once. */
  readonly statements: readonly Triple[];
  /** Drawn even without a statement, and highlighted. */
  readonly concepts: readonly RdfTerm[];
  /** Statements that may lead out of the picture. */
  readonly beyond: readonly Triple[];
}

type Direction = 'out' | 'in';
type Neighbours = (term: RdfTerm, direction: Direction) => readonly Triple[];

/** Literals with the same text are one node. */
export function nodeKey(term: RdfTerm): string {
  return isLiteral(term) ? literal({ text: literalParts(term).text }) : term;
}

export class Selector {
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly options: ContentOptions,
  ) {}

  /** Without a depth all rows count. Depths start at the concepts, or else at the ends of the graph. */
  fromRows(rows: readonly Triple[], concepts: readonly RdfTerm[]): Selection {
    const allowed = distinct(rows).filter((row) => this.allows(row));
    const { successors, predecessors } = this.options;
    const inPicture = concepts.filter((concept) => allowed.some((row) => row[0] === concept || row[2] === concept));
    let statements = allowed;
    if (successors !== undefined || predecessors !== undefined) {
      const index = {
        out: groupBy(allowed, (row) => nodeKey(row[0])),
        in: groupBy(allowed, (row) => nodeKey(row[2])),
      };
      const neighbours: Neighbours = (term, direction) => index[direction].get(nodeKey(term)) ?? [];
      const follow = (direction: Direction, depth: number | undefined): Triple[] => {
        if (inPicture.length > 0) return walk(inPicture, direction, depth ?? 1, neighbours);
        return depth === undefined ? [] : walk(startsOf(index, direction), direction, depth, neighbours);
      };
      statements = distinct([...follow('out', successors), ...follow('in', predecessors)]);
    }
    const beyond = this.options.showOutgoingEdges ? [...allowed, ...this.around(nodesIn(statements))] : [];
    return { statements, concepts: inPicture, beyond };
  }

  /** The concepts' surroundings, with every statement among the nodes that are reached. */
  fromConcepts(concepts: readonly RdfTerm[]): Selection {
    const { successors = 1, predecessors = 1, showOutgoingEdges } = this.options;
    const links: Neighbours = (term, direction) => this.stored(term, direction).filter((one) => !isLiteral(one[2]));
    const followed = [...walk(concepts, 'out', successors, links), ...walk(concepts, 'in', predecessors, links)];
    const nodes = new Set([...concepts, ...nodesIn(followed)]);
    const statements = [...nodes]
      .flatMap((node) => this.stored(node, 'out'))
      .filter(([, , object]) => isLiteral(object) || nodes.has(object));
    return { statements: distinct(statements), concepts, beyond: showOutgoingEdges ? this.around([...nodes]) : [] };
  }

  private around(nodes: readonly RdfTerm[]): Triple[] {
    return nodes
      .filter((node) => !isLiteral(node))
      .flatMap((node) => [...this.stored(node, 'out'), ...this.stored(node, 'in')])
      .filter(([, , object]) => !isLiteral(object));
  }

  private stored(term: RdfTerm, direction: Direction): Triple[] {
    const { store } = this.vocabulary;
    const found = direction === 'out' ? store.match(term) : store.match(undefined, undefined, term);
    // A node's values are part of it, so `@filterRelations` leaves them.
    return found.filter((one) => this.isWorthDrawing(one) && this.allows(one, isLiteral(one[2])));
  }

  /** Classes, labels and colours show in the node itself, and an inferred ancestor is no neighbour. */
  private isWorthDrawing(statement: Triple): boolean {
    const [, predicate] = statement;
    const { filterRelations, labelProperties, colorProperty } = this.options;
    if (predicate === SUB_CLASS_OF || predicate === SUB_PROPERTY_OF) return !this.isShortcut(statement);
    if (filterRelations.includes(predicate)) return true;
    return predicate !== TYPE && predicate !== colorProperty && !labelProperties.includes(predicate);
  }

  private isShortcut(statement: Triple): boolean {
    const { store } = this.vocabulary;
    const [lower, relation, upper] = statement;
    if (store.causesOf(statement).some((cause) => sameTriple(cause, statement))) return false;
    const isBelow = (one: RdfTerm, other: RdfTerm): boolean => this.vocabulary.isBelow(one, other, relation);
    return (
      lower === upper ||
      store.match(lower, relation).some(([, , middle]) => isBelow(lower, middle) && isBelow(middle, upper))
    );
  }

  private allows([subject, predicate, object]: Triple, isExempt = false): boolean {
    const { excludeRelations, filterRelations } = this.options;
    const relation = nodeKey(predicate);
    if (excludeRelations.includes(relation)) return false;
    if (filterRelations.length > 0 && !filterRelations.includes(relation) && !isExempt) return false;
    return this.allowsNode(subject) && this.allowsNode(object);
  }

  private allowsNode(term: RdfTerm): boolean {
    const { excludeNodes, showClasses, showProperties } = this.options;
    if (excludeNodes.includes(nodeKey(term))) return false;
    if (showClasses && showProperties) return true;
    const kind = this.vocabulary.kindOf(term);
    return (showClasses || kind !== 'class') && (showProperties || kind !== 'property');
  }
}

function nodesIn(statements: readonly Triple[]): RdfTerm[] {
  return unique(statements.flatMap(([subject, , object]) => [subject, object]));
}

function distinct(statements: readonly Triple[]): Triple[] {
  return statements.toSorted(compareTriples).filter((one, index, all) => {
    const before = all[index - 1];
    return !before || !sameTriple(before, one);
  });
}

function farEnd(statement: Triple, direction: Direction): RdfTerm {
  return statement[direction === 'out' ? 2 : 0];
}

/** The statements within so many steps. A blank node says nothing by itself, so the walk never ends on one. */
function walk(starts: readonly RdfTerm[], direction: Direction, depth: number, neighbours: Neighbours): Triple[] {
  const steps = new Map(starts.map((start) => [start, 0]));
  const found: Triple[] = [];
  for (const [term, taken] of steps) {
    if (taken >= depth && !(isBlank(term) && taken > 0)) continue;
    for (const statement of neighbours(term, direction)) {
      found.push(statement);
      const next = farEnd(statement, direction);
      if (!steps.has(next)) steps.set(next, taken + 1);
    }
  }
  return found;
}

/** The nodes that nothing leads to in this direction, and the first node of each cycle that those do not reach. */
function startsOf(index: Record<Direction, ReadonlyMap<string, readonly Triple[]>>, direction: Direction): string[] {
  const arriving = index[direction === 'out' ? 'in' : 'out'];
  const isEnd = (node: string): boolean => (arriving.get(node) ?? []).every((row) => row[0] === row[2]);
  const nodes = [...index[direction].keys()].sort();
  const reached = new Set<string>();
  return [...nodes.filter(isEnd), ...nodes].filter((node) => {
    if (reached.has(node)) return false;
    const unseen = (term: RdfTerm): readonly Triple[] => {
      const key = nodeKey(term);
      if (reached.has(key)) return [];
      reached.add(key);
      return index[direction].get(key) ?? [];
    };
    walk([node], direction, Infinity, unseen);
    return true;
  });
}
