import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { didYouMean } from '../../../runtime/nearest';
import { quoted } from '../../../runtime/words';
import { nearestPage } from '../../../wiki/checks/links';
import { rate, unratedProblemsOf } from '../../../wiki/diagnostics';
import { contentOf, historyObstacleOf, textOf } from '../../../wiki/inputs';
import type { Wiki } from '../../../wiki/memo/query';
import { pageNamesOf } from '../../../wiki/pages';
import { placeInFile, wholeFile } from '../../../wiki/places';
import { SETTINGS_FILE, settingsOf } from '../../../wiki/settings';
import { SETTINGS_TEST } from '../../dashboards/wiki-health';
import { articleKind } from '../../objects';
import { findingFor } from '../../problem-findings';
import type { TestFinding } from '../../test';
import { DEFAULT_FRONT_PAGE, frontPageOf } from './entry-pages';
import { healthTest } from './health-test';

export const wikiSettings = healthTest({
  name: SETTINGS_TEST,
  description:
    'Fails for each error in `knowci.json`, those of plugins included. Warns of a missing front page and of a history that cannot be written. The settings hold for every page, so any page selects them.',
  object: { ...articleKind, list: (wiki) => [{ key: SETTINGS_FILE, name: SETTINGS_FILE, aliases: pageNamesOf(wiki) }] },
  find: (wiki) => [
    ...rate(wiki, unratedProblemsOf(wiki, SETTINGS_FILE)).map((found) =>
      findingFor(SETTINGS_FILE, found, found.severity === 'error' ? 'failure' : 'warning'),
    ),
    ...checkFrontPage(wiki),
    ...checkHistory(wiki),
  ],
});

function checkFrontPage(wiki: Wiki): TestFinding[] {
  if (frontPageOf(wiki)) return [];
  const { frontPage } = settingsOf(wiki);
  const name = frontPage ?? DEFAULT_FRONT_PAGE;
  const missing = `The front page ${quoted(name)} is missing.`;
  if (frontPage === undefined) {
    const message = `${missing} Create it, or name another as "frontPage" in ${SETTINGS_FILE}.`;
    return [{ message, status: 'warning', place: contentOf(wiki, SETTINGS_FILE) && wholeFile(SETTINGS_FILE) }];
  }
  const root = parseTree(textOf(wiki, SETTINGS_FILE));
  const { offset = 0, length = 0 } = (root && findNodeAtLocation(root, ['frontPage'])) ?? {};
  const place = placeInFile(SETTINGS_FILE, { start: offset, end: offset + length });
  return [{ message: missing + didYouMean(nearestPage(wiki, name)), place }];
}

function checkHistory(wiki: Wiki): TestFinding[] {
  const obstacle = historyObstacleOf(wiki);
  return obstacle === undefined ? [] : [{ message: `No history can be kept: ${obstacle}`, status: 'warning' }];
}
