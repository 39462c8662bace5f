import { addTo } from '../../../runtime/collections';
import { quoted } from '../../../runtime/words';
import { attachmentsOf } from '../../../wiki/attachments';
import { referrersByFile } from '../../../wiki/link-graph';
import { query, sameData } from '../../../wiki/memo/query';
import { attachmentFoldersOf, pagesOf } from '../../../wiki/pages';
import { articleKind } from '../../objects';
import type { TestFinding } from '../../test';
import { entryFilesOf } from './entry-pages';
import { healthTest, warning } from './health-test';

export const wikiUnreferenced = healthTest({
  name: 'Wiki:Unreferenced',
  description: 'Warns of each page that no other page refers to, and of each of its attachments that no page uses.',
  object: articleKind,
  find: (wiki, { key: file }) => findingsFor(wiki, file),
});

/** By page file, and only for those that have any: most edits of links leave this as it is, and so stop here. */
const unreferencedByPage = query((wiki): ReadonlyMap<string, readonly TestFinding[]> => {
  const referrers = referrersByFile(wiki);
  const entries = entryFilesOf(wiki);
  const folders = attachmentFoldersOf(wiki);
  const byPage = new Map<string, TestFinding[]>();
  for (const { file, name } of pagesOf(wiki)) {
    if (!referrers.has(file) && !entries.has(file))
      addTo(byPage, file, warning(file, `No page refers to the page ${quoted(name)}.`));
    for (const attachment of folders.has(name) ? attachmentsOf(wiki, name) : []) {
      if (referrers.has(attachment.file)) continue;
      const message = `No page refers to the attachment ${quoted(`${name}/${attachment.name}`)}.`;
      addTo(byPage, file, warning(attachment.file, message));
    }
  }
  return byPage;
}, sameData);

const findingsFor = query((wiki, file: string) => unreferencedByPage(wiki).get(file) ?? [], sameData);
