import { quoted } from '../../../runtime/words';
import { checkNameClash, checkReadable } from '../../../wiki/checks/files';
import { query, sameData, type Wiki } from '../../../wiki/memo/query';
import { encodeName, formEncode } from '../../../wiki/names';
import { ATTACHMENT_FOLDER, attachmentFoldersOf, pageAt, pagesOf, type Page } from '../../../wiki/pages';
import { settingsOf } from '../../../wiki/settings';
import { articleKind } from '../../objects';
import { findingFor } from '../../problem-findings';
import type { TestFinding, TestObject } from '../../test';
import { checkAttachmentFiles } from './attachment-files';
import { checkEncodings } from './encodings';
import { healthTest, warning } from './health-test';
import { leftoversOf } from './leftovers';
import { checkPermissions } from './permissions';

/** Starts the key of what belongs to no page; no file's path starts like this. */
const LEFTOVER = '/';

const objectsOf = query(
  (wiki): readonly TestObject[] => [
    ...pagesOf(wiki).map(({ file, name }) => ({ key: file, name })),
    ...[...leftoversOf(wiki).keys()].map((name) => ({ key: LEFTOVER + name, name })),
  ],
  sameData,
);

export const wikiFiles = healthTest({
  name: 'Wiki:Files',
  description:
    'Fails for files that cannot be read, and for names that differ only in letter case or Unicode form. Warns of names that a server would not find, stray files, attachments and versions without a page, world-writable files and mixed encodings. What belongs to no page is selected by the name of the missing page, or by its file name.',
  object: { ...articleKind, list: (wiki) => objectsOf(wiki) },
  find: (wiki, { key, name }) =>
    key.startsWith(LEFTOVER) ? (leftoversOf(wiki).get(name) ?? []) : findingsFor(wiki, key),
});

const findingsFor = query((wiki, file: string): readonly TestFinding[] => {
  const page = pageAt(wiki, file);
  if (!page) return [];
  const folder = attachmentFoldersOf(wiki).get(page.name);
  const faults = checkReadable(wiki, file);
  return [
    ...[...faults, ...checkNameClash(wiki, file)].map((found) => findingFor(file, found, 'failure')),
    ...(faults.length > 0 ? [] : checkPermissions(wiki, file)),
    ...checkServerNames(wiki, page, folder),
    ...checkEncodings(wiki, file),
    ...(folder === undefined ? [] : checkAttachmentFiles(wiki, page.name, folder, file)),
  ];
}, sameData);

/** Only `.txt` pages are meant for a server. */
function checkServerNames(wiki: Wiki, { name, file }: Page, folder: string | undefined): TestFinding[] {
  if (!/\.txt$/i.test(file)) return [];
  const { encoding } = settingsOf(wiki);
  const [utf8, latin1] = [`${encodeName(name)}.txt`, `${encodeName(name, 'latin1')}.txt`];
  const accepted = encoding === undefined ? [utf8, latin1] : [encoding.toLowerCase() === 'utf-8' ? utf8 : latin1];
  const misnamed = (what: string, actual: string, expected = ''): TestFinding =>
    warning(file, `A server looks for ${what} in ${quoted(expected)}, and does not find ${quoted(actual)}. Rename it.`);
  // A server on Windows puts three dollar signs before the names of devices.
  if (!accepted.includes(file.replace(/^\$\$\$/, ''))) return [misnamed('this page', file, accepted[0])];
  const expectedFolder = formEncode(name) + ATTACHMENT_FOLDER;
  return folder === undefined || folder === expectedFolder ? [] : [misnamed('its attachments', folder, expectedFolder)];
}
