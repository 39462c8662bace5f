/** Which flowchart nodes and rules give a term its value. */
import { actionAt, flowGraphOf, type Vertex } from '../../../knowledge/flow-graph';
import type { Action, KnowledgeBase } from '../../../knowledge/model';
import { allActionsOf, targetOf } from '../../../knowledge/walk';
import { quoted } from '../../../runtime/words';
import type { RelatedPlace } from '../../../wiki/places';
import type { TestFinding } from '../../test';
import { MAX_RELATED, nodeName, relatedTo } from './wording';

export interface Derivations {
  readonly nodes: Vertex[];
  readonly ruleActions: Action[];
}

/** By question or solution. */
export function derivationsIn(base: KnowledgeBase): Map<string, Derivations> {
  const byTerm = new Map<string, Derivations>();
  const entryFor = (action: Action | undefined): Derivations | undefined => {
    if (!action || action.kind === 'indicate') return undefined;
    const { name } = targetOf(action);
    if (!byTerm.has(name)) byTerm.set(name, { nodes: [], ruleActions: [] });
    return byTerm.get(name);
  };
  for (const vertex of flowGraphOf(base).vertices) entryFor(actionAt(vertex))?.nodes.push(vertex);
  for (const action of base.rules.flatMap(allActionsOf)) entryFor(action)?.ruleActions.push(action);
  return byTerm;
}

/** The nodes first. */
export function placesOf({ nodes, ruleActions }: Derivations): RelatedPlace[] {
  return [
    ...nodes.slice(0, MAX_RELATED).map((vertex) => relatedTo(vertex, 'The node ')),
    ...ruleActions.slice(0, MAX_RELATED).map(({ text, place }) => ({ message: `A rule: ${quoted(text)}`, place })),
  ];
}

/** A finding for each of the wanted terms that both a node and a rule derive. */
export function combinedDerivations(
  base: KnowledgeBase,
  isWanted: (term: string) => boolean,
  verb: string,
): TestFinding[] {
  return [...derivationsIn(base)].flatMap(([term, derivations]) => {
    const [node] = derivations.nodes;
    if (!node || derivations.ruleActions.length === 0 || !isWanted(term)) return [];
    return {
      message: `${quoted(term)} is ${verb} both by a rule and by the node ${nodeName(node)}. Keep to one of the two.`,
      place: node.node.place,
      related: placesOf(derivations).slice(1),
    };
  });
}
