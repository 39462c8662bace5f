import { flag, list, mandatory, text, type Markup } from '../../wiki/markup';
import { checkDaemon, checkDashboard } from './check';
import { isFormOf2010 } from './declaration';

const trigger = mandatory(text('When it builds: `onDemand`, `onSave <pages>`, `onSchedule "<cron>"` or `onNight`.'));

const annotationsOf2010 = {
  monitoredArticle: mandatory(text('The page that each test runs on.')),
  tests: mandatory(list('Test names, divided by colons.')),
  trigger,
  id: text("The dashboard's name."),
};

const daemon = {
  description: "Shows a dashboard's latest status.",
  annotations: {
    name: mandatory(text("The dashboard's name.")),
    dashboardArticle: text("The dashboard's page.", { deprecated: 'The name is enough.' }),
  },
  check: checkDaemon,
};

export const dashboardMarkups: readonly Markup[] = [
  {
    name: 'CIDashboard',
    description: 'A set of tests, and when to run them.',
    annotations: {
      name: mandatory(text("The dashboard's name, unique in the wiki.")),
      trigger,
      test: list('A test, its object and its arguments, and any `ignore` lines below it.'),
      softTest: list('A test that is reported but never fails the build.'),
      frozen: list('A test whose failure is known: it is reported but never fails the build.'),
      group: list('A title for the tests that follow.'),
      skipTests: list('Names of tests to leave out, divided by commas.'),
      template: text('Another dashboard, whose tests are added to these.'),
      priority: text('Higher builds first. Default: 10.', {
        format: { pattern: /^\d+(?:\.\d+)?$/, description: 'a number from 0' },
      }),
      persistenceVerbose: flag('Makes a server store the objects that passed, too. No effect here.'),
      'max-builds': text('Accepted and ignored; `history` in `knowci.json` bounds the builds.'),
    },
    annotationsOf: (block) => (isFormOf2010(block) ? annotationsOf2010 : undefined),
    check: checkDashboard,
  },
  { name: 'CIDaemon', ...daemon },
  { name: 'CIDaemonInline', ...daemon, inline: true },
  { name: 'TestDocumentation', description: 'Lists the installed tests.', contentless: true, annotations: {} },
];
