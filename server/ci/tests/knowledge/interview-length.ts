import { interviewCosts, united, type Tally } from '../../../knowledge/analysis/interview-costs';
import { counted, quoted } from '../../../runtime/words';
import { attach, exceeds, pathTest, withoutAutostart } from './knowledge-test';
import { figure, nodeName, witnessed } from './wording';

function pathCount({ logCount }: Tally): string {
  if (logCount < 30) return counted(Math.round(2 ** logCount), 'path');
  return `about 10^${Math.round(logCount * Math.log10(2))} paths`;
}

export const interviewLength = pathTest(
  {
    name: 'DiaFlux:InterviewLength',
    description: 'Fails where the questions before the first solution cost too much. A question costs 1 by default.',
    parameters: [
      { name: 'max-cost-average', type: 'number', description: 'The highest mean cost of all paths.' },
      { name: 'max-cost-each', type: 'number', description: 'The highest cost of any one path.' },
      attach,
    ],
  },
  async (graph, { arguments: given }, pace) => {
    if (graph.autostarts.length === 0) return withoutAutostart(graph);
    const costs = [...(await interviewCosts(graph, pace))];
    const base = quoted(graph.base.id);
    if (costs.length === 0) return { findings: [], note: `No path of ${base} leads to a solution.` };

    const [highestMean, highest] = [given.number('max-cost-average') ?? 0, given.number('max-cost-each') ?? 0];
    const findings = costs
      .filter(([, { maxCost }]) => exceeds(maxCost, highest))
      .map(([, { maxCost, costliest }]) =>
        witnessed(
          `Reaching ${nodeName(costliest.vertex)} costs up to ${figure(maxCost)}, more than ${highest}.`,
          costliest,
        ),
      );
    const all = costs.map(([, tally]) => tally).reduce(united);
    const summary = `An interview of ${base} costs ${figure(all.meanCost)} on average over ${pathCount(all)}`;
    if (exceeds(all.meanCost, highestMean))
      findings.push(
        witnessed(`${summary}, more than ${highestMean}. The longest costs ${figure(all.maxCost)}.`, all.costliest),
      );
    if (given.text(attach.name) !== 'true') return findings;
    const rows = costs.map(
      ([solution, tally]) =>
        `${quoted(solution)}: ${pathCount(tally)}, mean cost ${figure(tally.meanCost)}, highest ${figure(tally.maxCost)}`,
    );
    return { findings, note: [`${summary}.`, ...rows].join('\n') };
  },
);
