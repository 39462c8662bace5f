/** What is wrong with the files and folders of one page's attachments. */
import { groupBy } from '../../../runtime/collections';
import { listed, quoted } from '../../../runtime/words';
import { attachmentsOf } from '../../../wiki/attachments';
import { entriesOf, joinPath } from '../../../wiki/inputs';
import type { Wiki } from '../../../wiki/memo/query';
import { decodeName } from '../../../wiki/names';
import { exclusionOf } from '../../../wiki/pages';
import { wholeFile } from '../../../wiki/places';
import type { TestFinding } from '../../test';
import { strayFile } from './leftovers';
import { checkPermissions } from './permissions';

const VERSION_FILE = /^\d+(?:\.[^.~]*)?$|^attachment\.properties$|^\./;

export function checkAttachmentFiles(wiki: Wiki, page: string, folder: string, pageFile: string): TestFinding[] {
  const isExcluded = exclusionOf(wiki);
  const entries = entriesOf(wiki, folder)
    .map((entry) => ({ ...entry, path: joinPath(folder, entry.name) }))
    .filter(({ name, path }) => !name.startsWith('.') && !isExcluded(path));
  const versionFolders = entries.filter(({ kind }) => kind === 'folder').map(({ path }) => path);
  const strays = versionFolders.flatMap((path) =>
    entriesOf(wiki, path).flatMap(({ name, kind }) =>
      kind === 'file' && !VERSION_FILE.test(name) ? joinPath(path, name) : [],
    ),
  );
  // A flat file and a versioned folder may stand side by side, so each kind is compared with its own.
  const spellings = groupBy(entries, ({ name, kind }) => `${kind} ${decodeName(name).toLowerCase()}`);
  const clashes = [...spellings.values()].flatMap(([first, ...others]): TestFinding[] => {
    if (!first || others.length === 0) return [];
    const paths = listed(
      [first, ...others].map(({ path }) => quoted(path)),
      'and',
    );
    const message = `${paths} differ only in letter case, Unicode form or encoding. Not every system can hold them side by side.`;
    return [{ message, place: wholeFile(first.kind === 'file' ? first.path : pageFile) }];
  });
  return [
    ...clashes,
    ...[folder, ...versionFolders].flatMap((path) => checkPermissions(wiki, path, pageFile)),
    ...attachmentsOf(wiki, page).flatMap(({ file }) => (isExcluded(file) ? [] : checkPermissions(wiki, file))),
    ...strays.filter((file) => !isExcluded(file)).map(strayFile),
  ];
}
