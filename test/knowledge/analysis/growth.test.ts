/** How the searches grow, in counted steps. */
import { describe, expect, it } from 'vitest';
import { conflictsIn } from '../../../server/knowledge/analysis/conflicts';
import { cyclesIn } from '../../../server/knowledge/analysis/cycles';
import { duplicatesIn } from '../../../server/knowledge/analysis/duplicates';
import { flowGraphOf } from '../../../server/knowledge/flow-graph';
import { gainsIn } from '../../../server/knowledge/analysis/information-gain';
import { interviewCosts } from '../../../server/knowledge/analysis/interview-costs';
import { wrongNormalOutcomes } from '../../../server/knowledge/analysis/normal-paths';
import { knowledgeBaseOf } from '../../../server/knowledge/knowledge-base';
import { compilersOf } from '../../../server/wiki/compilers';
import { flowchart, knowledgePage, rejoiningChain } from '../../support/flowcharts';
import { memoryWiki } from '../../support/memory-wiki';

function ringOf(branches: number) {
  const { database } = memoryWiki(knowledgePage(rejoiningChain(branches, ['set>q0'])));
  return flowGraphOf(knowledgeBaseOf(database, compilersOf(database)[0].id));
}

async function stepsOf(search, graph) {
  let steps = 0;
  const found = await search(graph, async () => void steps++);
  expect([...found].length).toBeGreaterThan(0);
  return steps;
}

describe('on a ring of 10,000 nodes in branches that rejoin', () => {
  const graph = ringOf(3332);

  it.each([
    ['cycles', (graph, pace) => cyclesIn(graph, () => false, pace)],
    ['conflicts', (graph, pace) => conflictsIn(graph, () => false, pace)],
    ['normal paths', (graph, pace) => wrongNormalOutcomes(graph, new Set(['Fine']), pace)],
    ['gains', gainsIn],
    ['costs', interviewCosts],
  ])('the search for %s takes a few steps a node', async (_, search) => {
    expect(graph.vertices.length).toBeGreaterThan(10_000);
    expect(await stepsOf(search, graph)).toBeLessThan(5 * graph.vertices.length);
  });
});

it('compares no nodes for duplicates that are equal but lead to different ones', async () => {
  let steps = 0;
  expect(await duplicatesIn(ringOf(40), 2, async () => void steps++)).toEqual([]);
  expect(steps).toBe(0);
});

it('looks at each pair of equal nodes once for duplicates', async () => {
  expect(await stepsOf((graph, pace) => duplicatesIn(graph, 1, pace), ringOf(40))).toBe((40 * 39) / 2);
});

it('searches for conflicts only between the guards on a question and the nodes that set it', async () => {
  const steps = Array.from({ length: 500 }, (_, at) => at);
  const questions = `%%Question\n${steps.map((at) => `q${at} [num]\n`).join('')}%\n`;
  const nodes = Object.fromEntries(steps.map((at) => [`n${at}`, `q${at} = 1`]));
  const edges = steps.slice(1).map((at) => `n${at - 1}>n${at} q${at} > 0`);
  const { database } = memoryWiki(knowledgePage(questions, flowchart('Main', nodes, edges)));
  const graph = flowGraphOf(knowledgeBaseOf(database, compilersOf(database)[0].id));
  expect(await stepsOf((graph, pace) => conflictsIn(graph, () => false, pace), graph)).toBeLessThan(5 * steps.length);
});
