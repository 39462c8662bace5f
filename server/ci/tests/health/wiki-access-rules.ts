import type { Slice } from '../../../markup/text';
import type { AccessRule } from '../../../markup/tree';
import { quoted } from '../../../runtime/words';
import { homePageOf } from '../../../wiki/articles';
import { ACCESS_ACTIONS } from '../../../wiki/checks/directives';
import { unratedProblemsOf } from '../../../wiki/diagnostics';
import { includesOf } from '../../../wiki/includes/includes';
import { resolvePage } from '../../../wiki/links';
import { summary, type Wiki } from '../../../wiki/memo/query';
import { factsOf } from '../../../wiki/page-facts';
import { pageNamed, type Page } from '../../../wiki/pages';
import { placeInBlock, placeInFile, type Place } from '../../../wiki/places';
import { referencesOf } from '../../../wiki/references';
import { articleKind } from '../../objects';
import { findingFor } from '../../problem-findings';
import type { TestFinding } from '../../test';
import { standingOf } from './accounts';
import { byFile, healthTest } from './health-test';

/** `edit`, and the actions that imply it. */
const EDITING = ['edit', 'rename', 'modify', 'delete'];

export const wikiAccessRules = healthTest({
  name: 'Wiki:AccessRules',
  description:
    "Fails for invalid actions, `DENY`, names that the server's account files lack, and restricted pages that an open page includes. Warns of pages that nobody may edit.",
  object: articleKind,
  find: byFile((wiki, file) => [...checkRules(wiki, file), ...checkIncluded(wiki, file)]),
});

function rulesOf(wiki: Wiki, file: string): AccessRule[] {
  return factsOf(wiki, file).inlines.filter((node) => node.kind === 'access');
}

function grants(actions: readonly string[]): (rule: AccessRule) => boolean {
  return ({ action, names }) => names.length > 0 && actions.includes(action.text.toLowerCase());
}

function checkRules(wiki: Wiki, file: string): TestFinding[] {
  const rules = rulesOf(wiki, file);
  if (rules.length === 0) return [];
  return [
    ...unratedProblemsOf(wiki, file)
      .filter(({ code }) => code.id.startsWith('access/'))
      .map((found) => findingFor(file, found, 'failure')),
    ...rules.flatMap(({ names }) => names.flatMap((name) => checkName(wiki, file, name))),
    ...checkEditors(wiki, file, rules),
  ];
}

/** Offers no near miss, which would be a name from the account files. */
function checkName(wiki: Wiki, file: string, name: Slice): TestFinding[] {
  const place = placeInFile(file, name);
  const shown = quoted(name.text);
  switch (standingOf(wiki, name.text)) {
    case 'nobody':
      return [{ place, message: `${shown} is neither a group nor a user of the server, so it matches nobody.` }];
    case 'no-group':
      return [{ place, status: 'warning', message: `The group file has no group or member ${shown}.` }];
    case 'damaged':
      return [{ place, status: 'error', message: `${shown} is not checked: the group file cannot be read as XML.` }];
    default:
      return [];
  }
}

function checkEditors(wiki: Wiki, file: string, rules: readonly AccessRule[]): TestFinding[] {
  const first = rules.find(grants(ACCESS_ACTIONS));
  const editors = rules.filter(grants(EDITING)).flatMap(({ names }) => names);
  if (!first || editors.some(({ text }) => standingOf(wiki, text) !== 'nobody')) return [];
  const message =
    'Nobody may edit this page but administrators, who bypass its rules. If that is meant, say so with [{ALLOW edit Admin}].';
  return [{ message, place: placeInFile(file, first), status: 'warning' }];
}

/** Every action implies `view`. */
const isRestricted = summary((wiki, file: string): boolean => {
  const readers = rulesOf(wiki, file)
    .filter(grants(ACCESS_ACTIONS))
    .flatMap(({ names }) => names);
  return readers.length > 0 && !readers.some(({ text }) => text === 'All' || text === 'Anonymous');
});

/** An attachment follows its page. */
function isOpen(wiki: Wiki, file: string): boolean {
  return !isRestricted(wiki, pageNamed(wiki, homePageOf(wiki, file))?.file ?? file);
}

function checkIncluded(wiki: Wiki, file: string): TestFinding[] {
  const included: { page: Page; place: Place }[] = [];
  for (const { block, resolution } of includesOf(wiki, file))
    if (resolution?.kind === 'found')
      included.push({ page: resolution.page, place: placeInBlock(block, resolution.pageName) });
  for (const { role, target } of referencesOf(wiki, file)) {
    const page = role === 'insert' ? resolvePage(wiki, target.text)?.page : undefined;
    if (page) included.push({ page, place: placeInFile(file, target) });
  }
  return included
    .filter(({ page }) => !isOpen(wiki, page.file) && isOpen(wiki, file))
    .map(({ page, place }) => ({
      place,
      message: `Everyone may read this page, but it includes ${quoted(page.name)}, which only some may read.`,
    }));
}
