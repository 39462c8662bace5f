import { combinedDerivations } from './derivations';
import { knowledgeTest } from './knowledge-test';

export const combinedFlowRuleAbstraction = knowledgeTest(
  {
    name: 'DiaFlux:CombinedFlowRuleAbstraction',
    description: 'Fails for each abstract question that both a rule and a flowchart node set.',
  },
  'derivations',
  (base) => combinedDerivations(base, (term) => base.questions.get(term)?.abstract === true, 'set'),
);
