import { quoted } from '../../../runtime/words';
import { flowchartTest } from './knowledge-test';

export const noAutostart = flowchartTest(
  { name: 'DiaFlux:NoAutostart', description: 'Fails if there are flowcharts and none of them starts automatically.' },
  ({ base, callers }) => {
    const flowcharts = [...base.flowcharts.values()];
    if (flowcharts.some(({ autostart }) => autostart)) return [];
    const likeliest = flowcharts.find((flowchart) => callers.get(flowchart)?.length === 0) ?? flowcharts[0];
    const message = `No flowchart of ${quoted(base.id)} ever starts. Give the main one autostart="true".`;
    return [{ message, place: likeliest?.place }];
  },
);
