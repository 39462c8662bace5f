import { combinedDerivations } from './derivations';
import { knowledgeTest } from './knowledge-test';

export const combinedFlowRuleSolution = knowledgeTest(
  {
    name: 'DiaFlux:CombinedFlowRuleSolution',
    description: 'Fails for each solution that both a rule and a flowchart node score.',
  },
  'derivations',
  (base) => combinedDerivations(base, (term) => base.solutions.has(term), 'scored'),
);
