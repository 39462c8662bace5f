import { join } from 'node:path';
import { expect, test } from 'vitest';
import { knowciJson } from '../support/cli';
import { corpus, corpusWikis } from './corpus';

/** By test, the pages or files with findings. The pass over the pages' text has its own checks. */
async function flagged(wiki: string) {
  const { result } = await knowciJson(['build', join(corpus, wiki), '--no-history', '--dashboard', 'Wiki health']);
  const passes = result.builds[0].tests.filter(
    ({ group, findings }) => !group.startsWith('Pass 2') && findings.length > 0,
  );
  return Object.fromEntries(passes.map(({ name, findings }) => [name, findings.map(({ object }) => object)]));
}

const stockStyles = `BackgroundGradients BackgroundPatterns InstagramFilters PrettifyThemePrism
  PrettifyThemeTomorrowNightBlue Ribbon StripedText ThemeCleanBlue ThemeDark`
  .split(/\s+/)
  .map((name) => `CSS${name}`);

test.each([
  ['en', ['RejectedMessage'], []],
  ['ru', ['RejectedMessage'], []],
  ['zh_CN', ['RejectedMessage'], ['LoginPageHelp', 'PageAlias', 'WikiVariables']],
  [
    'de',
    [
      'ApprovalRequiredForPageChanges',
      'ApprovalRequiredForUserProfiles',
      'EditPageHelp',
      'LoginHelp',
      'RejectedMessage',
      'SearchPageHelp',
    ],
    [],
  ],
])(
  "JSPWiki's %s pages have some that nobody may edit, and some that nothing links to",
  async (language, readOnly, unlinked) => {
    expect(await flagged(`jspwiki/${language}`)).toEqual({
      'Wiki:AccessRules': readOnly,
      // It has `var(--text-color-normal;)`.
      'Wiki:Css': ['CSSThemeDark'],
      'Wiki:Islands': [...stockStyles, ...unlinked],
      'Wiki:Unreferenced': [...stockStyles, ...unlinked],
    });
  },
);

test("KnowWE's demo has leftovers, placeholders for styles, and pages that are cut off", async () => {
  const unreferenced =
    `CarDiagnosisLeftMenu,Continuous Integration,Doc - Overview,Doc AdditionalKnowledge,Doc CSS Styles,
    Doc GeneralUsage,Doc Questionnaires,Doc SuppressionRule,Doc TestSuiteDemo,InstalledModules,ModuleInfo,NurInterview,
    SemanticSettings,Test-Selenium-Main,TypeInfo`.split(/,\s*/);
  expect(await flagged('knowwe-demo')).toEqual({
    'Wiki:Files': ['Continuous Integration', 'Car-Diagnosis', 'Demo - Car Diagnosis', 'KnowledgeGeneratorPage'],
    'Wiki:Css': [...Array(2).fill('Doc IncludeMechanisms'), ...Array(4).fill('Doc Tables')],
    'Wiki:Islands': [...unreferenced, 'LeftMenuOld', 'Rename', 'Test-Quick-Edit', 'Test-Renaming-Tool'].sort(),
    'Wiki:Unreferenced': unreferenced,
  });
});

test.each(corpusWikis.filter((wiki) => !/^jspwiki|^knowwe-demo/.test(wiki)))(
  '%s is one page without a front page',
  async (wiki) => {
    expect(await flagged(wiki)).toEqual({
      'Wiki:Settings': ['knowci.json'],
      ...(wiki.startsWith('diaflux') && { 'Wiki:Files': ['trace.json'] }),
      'Wiki:Unreferenced': [expect.any(String)],
    });
  },
);
