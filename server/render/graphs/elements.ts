/** Ties a graph's nodes and edges to the wiki's text. */
import { definitionPlaceOf, placesOfCauses } from '../../ontology/ontology';
import { isIri, type Triple } from '../../ontology/rdf';
import type { Wiki } from '../../wiki/memo/query';
import type { Place } from '../../wiki/places';
import type { PictureElement } from '../picture';
import type { Content } from './content';
import type { GraphNode } from './graph';
import { templatesOf } from './templates';

/** In the order that `toDot` numbers them. */
export function elementsOf(wiki: Wiki, { ontology, graph, vocabulary }: Content): PictureElement[] {
  const { store } = vocabulary;
  const templates = templatesOf(wiki, ontology);
  const definitionOf = (term: string): Place | undefined =>
    isIri(term) ? definitionPlaceOf(wiki, ontology, term) : undefined;
  // A query may make up rows that are no statements.
  const placesOf = (statements: readonly Triple[]): Place[] =>
    statements.filter((one) => store.has(...one)).flatMap((one) => placesOfCauses(wiki, ontology, one));
  const firstMentionOf = ({ term }: GraphNode): Place | undefined =>
    placesOf([...store.match(term), ...store.match(undefined, undefined, term)].slice(0, 1))[0];

  const nodes = graph.nodes.map((node): PictureElement => {
    const { term, name, label, literals } = node;
    const definition = definitionOf(term);
    const classes = isIri(term) && templates.length > 0 ? vocabulary.classesOf(term) : [];
    const values = literals.map(({ property, value }) => `${property}: ${value}`);
    return {
      kind: 'node',
      label: label || 'Blank node',
      detail: [...(isIri(term) && name !== label ? [name] : []), ...node.classes, ...values].join(' · ') || undefined,
      place: definition ?? firstMentionOf(node),
      sources: [...(definition ? [definition] : []), ...placesOf(literals.map(({ statement }) => statement))],
      offers: templates
        .filter((template) => template.classes.some((one) => classes.includes(one)))
        .map(({ block, name }) => ({ title: `Visualize with template ${name}`, block, concept: `<${term}>` })),
    };
  });

  const indexes = new Map(graph.nodes.map(({ key }, index) => [key, index]));
  const edges = graph.edges.map(({ source, target, predicate, label, statements }): PictureElement => {
    const sources = placesOf(statements);
    return {
      kind: 'edge',
      label,
      detail: isIri(predicate) && vocabulary.nameOf(predicate) !== label ? vocabulary.nameOf(predicate) : undefined,
      place: sources[0] ?? definitionOf(predicate),
      sources,
      ends: [indexes.get(source) ?? 0, indexes.get(target) ?? 0],
    };
  });
  return [...nodes, ...edges];
}
