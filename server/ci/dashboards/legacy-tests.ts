/** Test names from older versions of KnowWE. */

export interface LegacyTest {
  readonly name: string;
  /** Today's object and arguments, where they differ from what the old test took. */
  readonly rewrite?: (page: string) => readonly string[];
}

const testSuiteRunner: LegacyTest = { name: 'TestCase', rewrite: (page) => [`\\Q${page}\\E/.*`, '.*'] };

export const LEGACY_TESTS: ReadonlyMap<string, LegacyTest> = new Map([
  ['EmptyQuestionnaireTest', { name: 'EmptyQuestionnaire' }],
  ['ArticleHasErrorsTest', { name: 'ArticleHasErrors' }],
  ['TestCaseTest', { name: 'TestCase' }],
  ['TestArticlesContain', { name: 'ArticleContains' }],
  ['TestArticleContainsTODO', { name: 'ArticleContains', rewrite: () => ['.*', 'TODO'] }],
  ['TestsuiteRunner', testSuiteRunner],
  ['TestsuiteRunnerTest', testSuiteRunner],
  ['StandardQuestionDerivedByAbstraction', { name: 'DiaFlux:StandardQuestionDerivedByAbstraction' }],
  ['IsolatedInterfaceNodeInDiaFluxModel', { name: 'DiaFlux:UnusedNode' }],
  ['CombinedDiaFluxRuleAbstraction', { name: 'DiaFlux:CombinedFlowRuleAbstraction' }],
  ['NoAutostartFlowCITest', { name: 'DiaFlux:NoAutostart' }],
  ['NoAutoStart', { name: 'DiaFlux:NoAutostart' }],
  ['NoAutoStartTest', { name: 'DiaFlux:NoAutostart' }],
  ['AnomalyAutostartFlow', { name: 'DiaFlux:NoAutostart' }],
]);
