import { ciContributions } from '../ci/contributions';
import { knowledgeContributions } from '../knowledge/contributions';
import { ontologyContributions } from '../ontology/contributions';
import { sparqlContributions } from '../ontology/sparql/contributions';
import { flowchartContributions } from '../render/flowchart/contributions';
import { graphContributions } from '../render/graphs/contributions';
import { ontologyTestContributions } from '../ci/tests/ontology/contributions';
import { sparqlTestContributions } from '../ci/tests/sparql/contributions';
import { knowledgeTestContributions } from '../ci/tests/knowledge/contributions';
import { testCaseContributions } from '../knowledge/cases/contributions';
import { healthTestContributions } from '../ci/tests/health/contributions';
import { renderContributions } from '../render/contributions';
import { caseTestContributions } from '../ci/tests/cases/contributions';
import { pluginContributions } from '../plugins/contributions';
import { wikiContributions } from '../wiki/contributions';
import { Registry, type Contribution } from '../wiki/registry';

export const builtInContributions: readonly Contribution[] = [
  ...wikiContributions,
  ...ciContributions,
  ...knowledgeContributions,
  ...ontologyContributions,
  ...sparqlContributions,
  ...graphContributions,
  ...ontologyTestContributions,
  ...sparqlTestContributions,
  ...knowledgeTestContributions,
  ...flowchartContributions,
  ...testCaseContributions,
  ...healthTestContributions,
  ...renderContributions,
  ...caseTestContributions,
  ...pluginContributions,
];

export const builtIns = new Registry(builtInContributions);
