import { quoted } from '../../../runtime/words';
import { exactly } from '../../ignore-lines';
import { ignoredNames, isIgnoredName } from './ignores';
import { flowchartTest } from './knowledge-test';

const ignored = ignoredNames('flowchart');

export const unusedFlow = flowchartTest(
  {
    name: 'DiaFlux:UnusedFlow',
    description: 'Fails for each flowchart that neither starts automatically nor is called by another.',
    ignore: [ignored],
  },
  ({ callers }, call) =>
    [...callers]
      .filter(([flowchart, calls]) => !flowchart.autostart && calls.every((one) => one.flowchart === flowchart))
      .filter(([{ name }]) => !isIgnoredName(name, ignored, call))
      .map(([{ name, place }]) => ({
        message: `The flowchart ${quoted(name)} does not start automatically, and no other flowchart calls it.`,
        place,
        ignore: [exactly(name)],
      })),
);
