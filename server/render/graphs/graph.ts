/** Selected statements as nodes and edges. */
import { isLiteral, literalParts, type RdfTerm, type Triple } from '../../ontology/rdf';
import { compareText, groupBy } from '../../runtime/collections';
import { simplify } from './edge-filters';
import type { ContentOptions, NodeKind } from './options';
import { nodeKey, type Selection } from './selection';
import type { Vocabulary } from './vocabulary';

export interface GraphNode {
  /** An IRI, a blank node, or a literal without its language or datatype. */
  readonly key: RdfTerm;
  /** The first of the terms with this key. */
  readonly term: RdfTerm;
  /** The prefixed name, or a literal's text. */
  readonly name: string;
  readonly label: string;
  readonly kind: NodeKind;
  readonly isConcept: boolean;
  readonly color?: string;
  /** The labels of its most specific classes, where the picture shows them. */
  readonly classes: readonly string[];
  readonly literals: readonly { readonly property: string; readonly value: string; readonly statement: Triple }[];
}

export interface GraphEdge {
  readonly source: RdfTerm;
  readonly target: RdfTerm;
  readonly predicate: RdfTerm;
  readonly label: string;
  readonly bothWays: boolean;
  readonly color?: string;
  /** What it stands for. */
  readonly statements: readonly Triple[];
}

/** The edges of one label between a node and the world outside the picture. */
export interface Stub {
  readonly node: RdfTerm;
  readonly label: string;
  readonly outgoing: boolean;
}

/** All lists are sorted, so the order of a query's rows does not matter. */
export interface Graph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  readonly stubs: readonly Stub[];
  readonly ranks: readonly (readonly RdfTerm[])[];
}

/** Where the graph is walked rather than queried, the nodes also tell their classes. */
export function buildGraph(
  { statements, concepts, beyond }: Selection,
  vocabulary: Vocabulary,
  options: ContentOptions,
  isWalked: boolean,
): Graph {
  const shown = isWalked || options.languages.length > 0 ? inBestLanguages(statements, vocabulary) : statements;
  // A literal that is the source of an edge stands for a thing, and is a node in every mode.
  const sources = new Set(shown.map(([subject]) => nodeKey(subject)));
  const isValue = ([subject, , object]: Triple): boolean =>
    options.literals !== 'NODES' && isLiteral(object) && !isLiteral(subject) && !sources.has(nodeKey(object));
  const links = shown.filter((statement) => !isValue(statement));
  const tables = groupBy(options.literals === 'TABLE' ? shown.filter(isValue) : [], ([subject]) => subject);
  const edgeLabel = (predicate: RdfTerm): string =>
    isLiteral(predicate) ? literalParts(predicate).text.trim() : vocabulary.labelOf(predicate);

  const terms = [...concepts, ...shown.map(([subject]) => subject), ...links.map(([, , object]) => object)];
  const nodes = [...groupBy(terms.sort(), nodeKey)].map(([key, [term = key]]): GraphNode => ({
    key,
    term,
    name: vocabulary.nameOf(term),
    label: vocabulary.labelOf(term),
    kind: vocabulary.kindOf(term),
    isConcept: concepts.includes(key),
    color: vocabulary.colorOf(term),
    classes:
      isWalked && ['instance', 'blank'].includes(vocabulary.kindOf(term))
        ? vocabulary.closestClassesOf(term).map((type) => vocabulary.labelOf(type))
        : [],
    literals: (tables.get(key) ?? []).map((statement) => ({
      property: edgeLabel(statement[1]),
      value: vocabulary.labelOf(statement[2]),
      statement,
    })),
  }));

  const edgesOf = (list: readonly Triple[]): GraphEdge[] => {
    const equal = groupBy(list, (statement) => JSON.stringify(statement.map(nodeKey)));
    const edges = [...equal.values()].flatMap((twins) =>
      twins.slice(0, 1).map(([subject, predicate, object]) => ({
        source: nodeKey(subject),
        target: nodeKey(object),
        predicate,
        label: edgeLabel(predicate),
        bothWays: false,
        color: vocabulary.colorOf(predicate),
        statements: twins,
      })),
    );
    return simplify(edges, vocabulary, options);
  };

  const keys = new Set(nodes.map(({ key }) => key));
  const leaving = beyond.filter((one) => keys.has(nodeKey(one[0])) !== keys.has(nodeKey(one[2])) && !isValue(one));
  return {
    nodes,
    edges: edgesOf(links),
    stubs: stubsOf(edgesOf(leaving), keys, edgeLabel),
    ranks: options.rankSame.map((rank) => rank.filter((key) => keys.has(key))).filter((rank) => rank.length > 1),
  };
}

function stubsOf(
  edges: readonly GraphEdge[],
  inside: ReadonlySet<RdfTerm>,
  labelOf: (term: RdfTerm) => string,
): Stub[] {
  const stubs = edges.flatMap(({ statements }) => {
    // Of a two-headed edge, the half that starts inside says it all.
    const chosen = statements.find(([subject]) => inside.has(nodeKey(subject))) ?? statements[0];
    if (!chosen) return [];
    const outgoing = inside.has(nodeKey(chosen[0]));
    return { node: nodeKey(chosen[outgoing ? 0 : 2]), label: labelOf(chosen[1]), outgoing };
  });
  const byText = new Map(stubs.map((stub) => [JSON.stringify(stub), stub]));
  return [...byText].sort(([a], [b]) => compareText(a, b)).map(([, stub]) => stub);
}

/** Of the translations of one property's value, only the best. */
function inBestLanguages(statements: readonly Triple[], vocabulary: Vocabulary): Triple[] {
  const isTranslated = (term: RdfTerm): boolean => isLiteral(term) && literalParts(term).language !== undefined;
  return [...groupBy(statements, ([subject, predicate]) => JSON.stringify([subject, predicate])).values()].flatMap(
    (group) => {
      const best = vocabulary.inBestLanguage(group.map(([, , object]) => object).filter(isTranslated));
      return group.filter(([, , object]) => !isTranslated(object) || best.includes(object));
    },
  );
}
