/** What lies in the wiki folder and belongs to no page. */
import { addTo } from '../../../runtime/collections';
import { quoted } from '../../../runtime/words';
import { ACCOUNT_FILE } from '../../../wiki/files';
import { entriesOf, joinPath, permissionsOf, VERSIONS_FOLDER } from '../../../wiki/inputs';
import { query, sameData, type Wiki } from '../../../wiki/memo/query';
import { decodeName } from '../../../wiki/names';
import { attachmentFoldersOf, exclusionOf, isPagePath, pageNameOfPath, pagesOf } from '../../../wiki/pages';
import { SETTINGS_FILE } from '../../../wiki/settings';
import { BASELINE_FILE } from '../../baseline-file';
import type { TestFinding } from '../../test';
import { warning } from './health-test';

/** What a repository, a server's set-up or Windows keeps beside the pages. */
const EXPECTED =
  /^(?:readme|licen[cs]e|copying|notice|changelog|codeowners|makefile|jenkinsfile|dockerfile|thumbs\.db$|desktop\.ini$|package(?:-lock)?\.json$|(?:jspwiki|knowwe)[\w-]*\.(?:properties|policy)$)|\.(?:md|ya?ml|toml|lock|code-workspace)$/i;

/** What editors, merges and copies leave behind. */
const DEBRIS = /~$|^#.*#$|\.(?:bak|old|orig|rej|tmp|swp)$/i;

export function strayFile(file: string): TestFinding {
  const advice = `Remove it, attach it to a page, or list it under "exclude" in ${SETTINGS_FILE}.`;
  return warning(file, `The stray file ${quoted(file)} is no part of any page. ${advice}`);
}

/** By the name of the page that is gone, or else by the file's own. */
export const leftoversOf = query((wiki): ReadonlyMap<string, readonly TestFinding[]> => {
  const isExcluded = exclusionOf(wiki);
  const files = entriesOf(wiki, '').flatMap(({ name, kind }) => (kind === 'file' ? name : []));
  // What belongs to an excluded page is no leftover.
  const pages = new Set([...pagesOf(wiki).map(({ name }) => name), ...files.filter(isPagePath).map(pageNameOfPath)]);
  // Around `.wiki` files there may be a whole project; a server's folder holds nothing but the wiki.
  const isPageStore = pagesOf(wiki).some(({ file }) => /\.txt$/i.test(file));
  const found = new Map<string, TestFinding[]>();
  const orphan = (page: string, path: string, holds: string): void => {
    if (pages.has(page) || isExcluded(path)) return;
    const file = files.includes(path) ? path : firstFileIn(wiki, path);
    if (file !== undefined)
      addTo(
        found,
        page,
        warning(file, `${quoted(path)} holds ${holds} of the page ${quoted(page)}, which does not exist.`),
      );
  };

  for (const file of files) {
    if (file.startsWith('.') || [SETTINGS_FILE, BASELINE_FILE].includes(file) || isPagePath(file) || isExcluded(file))
      continue;
    if (ACCOUNT_FILE.test(file)) {
      const message = "Every user of this computer may change one of the server's account files.";
      if (permissionsOf(wiki, file)?.worldWritable) addTo(found, 'Accounts', { message });
    } else if (DEBRIS.test(file)) addTo(found, file, strayFile(file));
    else if (EXPECTED.test(file) || !isPageStore) continue;
    else if (file.endsWith('.properties')) orphan(pageNameOfPath(file), file, 'the author');
    else addTo(found, file, strayFile(file));
  }
  for (const [page, folder] of attachmentFoldersOf(wiki)) orphan(page, folder, 'attachments');
  for (const { name, kind } of isExcluded(VERSIONS_FOLDER) ? [] : entriesOf(wiki, VERSIONS_FOLDER))
    if (kind === 'folder') orphan(decodeName(name), joinPath(VERSIONS_FOLDER, name), 'versions');
  return found;
}, sameData);

/** An editor cannot show a finding on a folder. A folder without files, as servers leave them, is not worth one. */
function firstFileIn(wiki: Wiki, top: string): string | undefined {
  const folders = [top];
  for (const folder of folders) {
    for (const { name, kind } of entriesOf(wiki, folder)) {
      if (name.startsWith('.')) continue;
      if (kind === 'file') return joinPath(folder, name);
      folders.push(joinPath(folder, name));
    }
  }
  return undefined;
}
