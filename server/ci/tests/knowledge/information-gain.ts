import type { Vertex } from '../../../knowledge/flow-graph';
import { gainsIn, type Gain } from '../../../knowledge/analysis/information-gain';
import type { KnowledgeBase } from '../../../knowledge/model';
import { counted, quoted } from '../../../runtime/words';
import type { TestFinding } from '../../test';
import { isElement } from './ignores';
import { attach, exceeds, pathTest } from './knowledge-test';
import { figure, MAX_RELATED, nodeName, relatedTo, someOf } from './wording';

function percent(ratio: number): string {
  return `${figure(ratio * 100)}%`;
}

/** Both names may hold a `#` of their own, so each one is tried as the separator. */
function isNamed(base: KnowledgeBase, vertex: Vertex, text: string): boolean {
  return [...text.matchAll(/#/g)].some(({ index }) =>
    isElement(base, vertex, text.slice(0, index), text.slice(index + 1)),
  );
}

function splitOf({ solutions, solutionsByArc }: Gain): string {
  return `of ${solutions} solutions, its edges leave ${someOf(solutionsByArc.map(String), 'and')}`;
}

function findingFor(gain: Gain, least: number): TestFinding {
  const { vertex, ratio, solutionsByArc } = gain;
  return {
    message: `${nodeName(vertex)} gains ${percent(ratio)}, less than ${percent(least)}: ${splitOf(gain)}.`,
    place: vertex.node.place,
    ignore: [`${vertex.flowchart.name}#${vertex.node.id.replace(/^#/, '')}`],
    related: vertex.outgoing.map((arc, index) =>
      relatedTo(arc, `${counted(solutionsByArc[index] ?? 0, 'solution')} left: `),
    ),
  };
}

export const informationGain = pathTest(
  {
    name: 'DiaFlux:InformationGain',
    description: 'Fails where questions do too little to narrow down the solutions that can still be reached.',
    parameters: [
      { name: 'min-gain-average', type: 'percentage', description: 'The least mean share of the possible gain.' },
      { name: 'min-gain-each', type: 'percentage', description: 'The least share for each question.' },
      attach,
    ],
    ignore: [
      { name: 'flowchart#node', type: 'text', description: "A flowchart's name or `fcid`, `#`, and a node's `fcid`." },
    ],
  },
  async (graph, { arguments: given, ignores }, pace) => {
    const { base } = graph;
    const gains = (await gainsIn(graph, pace)).filter(
      ({ vertex }) => !ignores.some(({ values: [text = ''] }) => isNamed(base, vertex, text)),
    );
    if (gains.length === 0)
      return { findings: [], note: `No question of ${quoted(base.id)} decides between solutions.` };

    const [leastMean, least] = [given.number('min-gain-average') ?? 0, given.number('min-gain-each') ?? 0];
    const findings = gains.filter(({ ratio }) => exceeds(least, ratio)).map((gain) => findingFor(gain, least));
    const mean = gains.reduce((sum, { ratio }) => sum + ratio, 0) / gains.length;
    const summary = `The questions of ${quoted(base.id)} gain ${percent(mean)} on average`;
    if (exceeds(leastMean, mean)) {
      const weak = gains.filter(({ ratio }) => exceeds(leastMean, ratio)).sort((a, b) => a.ratio - b.ratio);
      findings.push({
        message: `${summary}, less than ${percent(leastMean)}.`,
        place: weak[0]?.vertex.node.place,
        related: weak.slice(0, MAX_RELATED).map(({ vertex, ratio }) => relatedTo(vertex, `${percent(ratio)}: `)),
      });
    }
    if (given.text(attach.name) !== 'true') return findings;
    const rows = gains.map((gain) => `${nodeName(gain.vertex)}: ${percent(gain.ratio)}; ${splitOf(gain)}`);
    return { findings, note: [`${summary}.`, ...rows].join('\n') };
  },
);
