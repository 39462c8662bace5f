/** Replays a consultation, and describes where it stands. */
import type { ActiveFlowchart, Conclusion, Explanation, Inquiry, InterviewState } from '../../../protocol/interview';
import { actionAt } from '../../knowledge/flow-graph';
import { Consultation } from '../../knowledge/inference/consultation';
import { describeTerm, reasonsFor } from '../../knowledge/inference/explain';
import { EndlessLoop } from '../../knowledge/inference/loop-guard';
import { ratingDetail, valueText } from '../../knowledge/inference/values';
import type { Flowchart, KnowledgeBase } from '../../knowledge/model';
import { STATES } from '../../knowledge/syntax/literals';
import { targetOf } from '../../knowledge/walk';
import { flowchartPicture } from '../../render/flowchart/picture';
import { unique } from '../../runtime/collections';
import { PatternTooSlow } from '../../runtime/pattern';
import type { Session } from '../session';
import { readAnswers } from './answers';
import { questionsOf } from './questions';

const EXPLANATIONS_SHOWN = 50;

export function interviewState(session: Session, base: KnowledgeBase, inquiry: Inquiry): InterviewState {
  const { fitting, misfits } = readAnswers(session.live, base, inquiry.answers);
  const [error] = base.errors;
  const frame = {
    name: base.name,
    location: session.locationOf(base.place),
    errors: {
      count: base.errors.length,
      first: error && { message: error.message, location: session.locationOf(error.place) },
    },
    misfits,
  };
  let consultation: Consultation;
  try {
    consultation = new Consultation(base);
    for (const [index, answer] of fitting.entries()) consultation.enter([answer], index + 1);
  } catch (fault) {
    if (!(fault instanceof EndlessLoop || fault instanceof PatternTooSlow)) throw fault;
    const nothing = { questions: [], others: [], otherCount: 0, solutions: [], derived: [], flowcharts: [] };
    return { ...frame, ...nothing, stopped: fault.message };
  }
  const answered = fitting.map(({ question }) => question);
  const questions = questionsOf(session, consultation, answered, inquiry.filter);
  const paths = consultation.activePaths();
  const chosen = inquiry.flowchart === undefined ? undefined : base.flowcharts.get(inquiry.flowchart);
  const flowchart = chosen ?? currentFlowchart(consultation, questions.next);
  return {
    ...frame,
    ...questions,
    ...conclusionsOf(session, consultation),
    flowcharts: [...base.flowcharts.values()].map((one) => ({ name: one.name, isActive: paths.has(one) })),
    flowchart: flowchart && drawn(session, consultation, flowchart),
  };
}

function conclusionsOf(
  session: Session,
  consultation: Consultation,
): { solutions: Conclusion[]; derived: Conclusion[] } {
  const explain = (name: string): Explanation[] =>
    reasonsFor(consultation, name)
      .slice(0, EXPLANATIONS_SHOWN)
      .map(({ kind, text, role, against = false, inputs, place }) => ({
        kind,
        text,
        role,
        against,
        inputs: unique(inputs.map((input) => input.name))
          .filter((input) => !consultation.base.flowcharts.has(input))
          .map((input) => describeTerm(consultation, input)),
        location: place && session.locationOf(place),
      }));
  const solutions = consultation
    .ratedSolutions()
    .sort(
      ({ rating: a }, { rating: b }) =>
        STATES.indexOf(a.state) - STATES.indexOf(b.state) ||
        (b.points ?? 0) - (a.points ?? 0) ||
        (b.coverage ?? 0) - (a.coverage ?? 0),
    )
    .map(({ solution: { name, prompt, description }, rating }) => ({
      name,
      verdict: rating.state,
      detail: ratingDetail(rating),
      description: description ?? prompt,
      explanations: explain(name),
    }));
  const derived = consultation
    .values()
    .filter(({ isDerived }) => isDerived)
    .map(({ question: { name, unit, description }, value }) => ({
      name,
      verdict:
        value.kind === 'number' ? `${Number(value.number.toPrecision(7))} ${unit ?? ''}`.trim() : valueText(value),
      description,
      explanations: explain(name),
    }));
  return { solutions, derived };
}

/** The one that asks the next question, else the one where something last happened. */
function currentFlowchart({ base, flows }: Consultation, next: string | undefined): Flowchart | undefined {
  const active = [...flows.runs].flatMap((run) => [...run.active]);
  const acting = active.flatMap((vertex) => {
    const action = actionAt(vertex);
    return action ? { flowchart: vertex.flowchart, target: targetOf(action).name } : [];
  });
  const current = acting.findLast(({ target }) => target === next) ?? acting.at(-1) ?? active.at(-1);
  return current?.flowchart ?? [...base.flowcharts.values()][0];
}

function drawn(session: Session, consultation: Consultation, flowchart: Flowchart): ActiveFlowchart {
  const { nodes = new Set<string>(), edges = [] } = consultation.activePaths().get(flowchart) ?? {};
  const picture = flowchartPicture(session.live, flowchart.block, { nodes, edges });
  const byId = new Map(flowchart.nodes.map((node) => [node.id, node]));
  return {
    name: flowchart.name,
    svg: picture.kind === 'drawing' ? picture.svg.text : '',
    elements: (picture.kind === 'drawing' ? picture.elements : []).map(({ place }) =>
      place ? session.locationOf(place) : null,
    ),
    front: nodes.size > 0 ? [...byId.keys()].indexOf([...nodes].at(-1) ?? '') : undefined,
    path: [...nodes]
      .flatMap((id) => byId.get(id) ?? [])
      .map(({ label, place }) => ({ label, location: session.locationOf(place) })),
  };
}
