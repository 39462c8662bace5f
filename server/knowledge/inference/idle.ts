/** Why not: the knowledge about a term that has had no effect, and what keeps it from having one. */
import { unique } from '../../runtime/collections';
import { listed, quoted } from '../../runtime/words';
import { actionAt, type Arc, type Vertex } from '../flow-graph';
import type { Condition } from '../model';
import { subjectsOf } from '../walk';
import type { Consultation } from './consultation';
import { evaluate } from './evaluate';
import { describeTerm, edgeReason, isWeighed, nodeReason, relationReason, ruleReason, type Reason } from './explain';
import type { Clause } from './network';
import { clauseHolds } from './rules';

const VALUES_NAMED = 3;
const LACKS_NUMBER = 'lacks a number to compute with';

export function idleKnowledge(consultation: Consultation, name: string): Reason[] {
  const { base, board, network, flows } = consultation;
  const effective = new Set(
    [...board.values.factsOf(name), ...board.ratings.factsOf(name)].map(({ origin }) =>
      origin.kind === 'rule'
        ? origin.clause
        : origin.kind === 'node' || origin.kind === 'snapshot'
          ? origin.vertex
          : undefined,
    ),
  );
  const writers = (network.writers.get(name) ?? []).filter((writer) => !effective.has(writer));
  const nodes = writers.filter((writer) => 'node' in writer);
  const unreached = new Set(nodes.filter((vertex) => flows.runsAt(vertex).length === 0));
  const relations = (base.coveringLists.get(name)?.relations ?? []).filter((relation) => {
    const outcome = evaluate(relation.condition, board);
    return outcome !== 'true' && !(outcome === 'false' && isWeighed(relation));
  });
  return [
    ...writers.flatMap((writer) => ('node' in writer ? [] : ruleReason(writer, hindranceOf(consultation, writer)))),
    ...nodes.flatMap((vertex) => {
      if (unreached.has(vertex)) return nodeReason(vertex, 'is not reached');
      return actionAt(vertex)?.kind === 'compute' ? nodeReason(vertex, LACKS_NUMBER) : [];
    }),
    ...closedEdgesBefore(consultation, unreached).flatMap((arc) =>
      arc.edge.guard ? edgeReason(arc, `on the way there ${failureOf(consultation, arc.edge.guard)}`) : [],
    ),
    ...relations.map((relation) => relationReason(relation, failureOf(consultation, relation.condition))),
  ].map((reason) => ({ ...reason, against: true }));
}

/** Where the ways to these nodes leave the active path, the nearest first. */
function closedEdgesBefore({ flows, network }: Consultation, unreached: ReadonlySet<Vertex>): Arc[] {
  const closed: Arc[] = [];
  const behind = new Set(unreached);
  for (const vertex of behind) {
    for (const arc of vertex.incoming) {
      if (flows.runsAt(arc.from).length > 0) closed.push(arc);
      else behind.add(arc.from);
    }
    const callers = vertex.node.kind === 'start' ? network.graph.callers.get(vertex.flowchart) : undefined;
    for (const caller of callers ?? []) if (caller.callee === vertex) behind.add(caller);
  }
  return closed;
}

function hindranceOf(consultation: Consultation, clause: Clause): string {
  const { rule, part, action } = clause;
  if (clauseHolds(clause, consultation.board))
    return action.kind === 'compute'
      ? LACKS_NUMBER
      : 'was never looked at, since nothing that it reads has been touched';
  const outcome = evaluate(rule.condition, consultation.board);
  if (part !== 'then' && outcome !== 'open') return `does not take its ${part.toUpperCase()} part`;
  return outcome === 'true'
    ? 'is stopped by its EXCEPT part'
    : failureOf(consultation, rule.condition, 'does not fire');
}

function failureOf(consultation: Consultation, condition: Condition, whenFalse = 'does not hold'): string {
  const { base, board } = consultation;
  const outcome = evaluate(condition, board);
  // Only an edge is idle while its condition holds.
  if (outcome === 'true') return 'waits for its node to finish';
  const names = unique(subjectsOf(condition).map(({ name }) => name)).filter((name) => !base.flowcharts.has(name));
  if (outcome === 'false') {
    const values = names.slice(0, VALUES_NAMED).map((name) => describeTerm(consultation, name));
    return values.length > 0 ? `${whenFalse}, since ${listed(values, 'and')}` : whenFalse;
  }
  const gap = outcome === 'open' ? undefined : 'unknown';
  const questions = names.filter((name) => base.questions.has(name) && board.valueOf(name)?.kind === gap);
  if (questions.length === 0) return 'cannot be decided';
  return `${gap ? 'needs more than Unknown for' : 'waits for'} ${listed(questions.map(quoted), 'and')}`;
}
