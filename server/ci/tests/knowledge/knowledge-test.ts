/** What the tests on knowledge bases have in common. */
import { flowGraphOf, type FlowGraph, type Pace } from '../../../knowledge/flow-graph';
import { knowledgeBaseOf } from '../../../knowledge/knowledge-base';
import type { KnowledgeBase } from '../../../knowledge/model';
import { pacer } from '../../../runtime/pause';
import { TimeLimitExceeded } from '../../../runtime/time-limit';
import { quoted } from '../../../runtime/words';
import { markupOfBlock, type BlockId } from '../../../wiki/blocks';
import type { Parameter } from '../../parameters';
import type { Outcome, TestCall, TestDefinition, Verdict } from '../../test';
import { withUntested } from '../untested';
import { knowledgeBaseKind } from './knowledge-base-kind';

const QUESTIONS = ['KnowledgeBase', 'Question', 'Property', 'PropertyTable'];
const FLOWCHARTS = [...QUESTIONS, 'Solution', 'DiaFlux'];
/** The markups whose errors may hide something from a test. */
const MARKUPS = {
  questions: QUESTIONS,
  flowcharts: FLOWCHARTS,
  derivations: [...FLOWCHARTS, 'Rule', 'RuleTable', 'AbstractionTable'],
};

type Declaration = Pick<TestDefinition, 'name' | 'description' | 'parameters' | 'ignore'>;

export function knowledgeTest(
  declaration: Declaration,
  looksAt: keyof typeof MARKUPS,
  judge: (base: KnowledgeBase, call: TestCall) => Outcome | Promise<Outcome>,
): TestDefinition {
  return {
    ...declaration,
    object: knowledgeBaseKind,
    run(wiki, { key }, call) {
      const base = knowledgeBaseOf(wiki, key as BlockId);
      const reads = (markup: string): boolean => MARKUPS[looksAt].includes(markup);
      const errors = base.errors.filter(({ place }) => !place.block || reads(markupOfBlock(place.block)));
      const completed = (outcome: Outcome): Verdict =>
        withUntested(wiki, { compiler: base.compiler, name: base.id, reads, errors }, outcome);
      const outcome = judge(base, call);
      return outcome instanceof Promise ? outcome.then(completed) : completed(outcome);
    },
  };
}

export function flowchartTest(
  declaration: Declaration,
  judge: (graph: FlowGraph, call: TestCall) => Outcome | Promise<Outcome>,
): TestDefinition {
  return knowledgeTest(declaration, 'flowcharts', (base, call) =>
    base.flowcharts.size > 0
      ? judge(flowGraphOf(base), call)
      : { findings: [], note: `${quoted(base.id)} has no flowcharts.` },
  );
}

const DEFAULT_TIMEOUT_S = 60;
const LONGEST_TIMEOUT_S = 86_400;
/** The runner's own limit, which ends a test with an error, comes this much later. */
const GRACE_S = 30;

const timeout: Parameter = {
  name: 'timeout',
  type: 'number',
  optional: true,
  description: `The seconds after which the search is aborted. Default: ${DEFAULT_TIMEOUT_S}.`,
};

/** A test on flowcharts that searches, and so takes a timeout as its last parameter. */
export function pathTest(
  declaration: Declaration,
  judge: (graph: FlowGraph, call: TestCall, pace: Pace) => Promise<Outcome>,
): TestDefinition {
  const secondsIn = (given: TestCall['arguments']): number =>
    Math.min(given.number(timeout.name) ?? DEFAULT_TIMEOUT_S, LONGEST_TIMEOUT_S);
  const parameters = [...(declaration.parameters ?? []), timeout];
  const test = flowchartTest({ ...declaration, parameters }, async (graph, call) => {
    const seconds = secondsIn(call.arguments);
    if (seconds <= 0) return [{ message: 'The timeout must be more than 0 seconds.', status: 'error' }];
    const deadline = performance.now() + seconds * 1000;
    const pause = pacer(call.signal);
    const timeUp = new TimeLimitExceeded(seconds * 1000);
    try {
      return await judge(graph, call, () => (performance.now() > deadline ? Promise.reject(timeUp) : pause()));
    } catch (error) {
      if (error !== timeUp) throw error;
      const note = `The search in ${quoted(graph.base.id)} was aborted after ${seconds} s. Give it a longer timeout.`;
      return { findings: [], status: 'aborted', note };
    }
  });
  return { ...test, timeLimitMs: (given) => (Math.max(secondsIn(given), 0) + GRACE_S) * 1000 };
}

/** For the tests that follow the interview from its beginning. */
export function withoutAutostart({ base }: FlowGraph): Verdict {
  return { findings: [], note: `No flowchart of ${quoted(base.id)} starts automatically, so it has no paths.` };
}

export const attach: Parameter = {
  name: 'attach',
  type: ['true', 'false'],
  optional: true,
  description: 'Whether the result lists all figures. Default: false.',
};

/** Sums of logarithms are not exact, and a figure that is just at its limit must pass. */
export function exceeds(figure: number, limit: number): boolean {
  return figure > limit + 1e-9 * Math.max(1, Math.abs(limit));
}
