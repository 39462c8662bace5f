/** A server reads all pages in one encoding. */
import { groupBy } from '../../../runtime/collections';
import { checkEncoding } from '../../../wiki/checks/files';
import { contentOf, textOf } from '../../../wiki/inputs';
import { query, summary, type Wiki } from '../../../wiki/memo/query';
import { pagesOf } from '../../../wiki/pages';
import { placeInFile } from '../../../wiki/places';
import { settingsOf } from '../../../wiki/settings';
import { findingFor } from '../../problem-findings';
import type { TestFinding } from '../../test';

const BEYOND_ASCII = /[^\0-\x7f]/u;

/** Undefined for ASCII, which suits every server, and for unsaved text. */
const encodingOf = summary((wiki, file: string): string | undefined => {
  const { encoding, text = '' } = contentOf(wiki, file) ?? {};
  if (!encoding?.startsWith('utf-8')) return encoding;
  return BEYOND_ASCII.test(text) ? 'utf-8' : undefined;
});

/** UTF-8 wins a tie, and no server reads UTF-16. */
const usualEncoding = query((wiki): string => {
  const pages = groupBy(pagesOf(wiki), ({ file }) => encodingOf(wiki, file));
  return (pages.get('windows-1252')?.length ?? 0) > (pages.get('utf-8')?.length ?? 0) ? 'windows-1252' : 'utf-8';
});

export function checkEncodings(wiki: Wiki, file: string): TestFinding[] {
  const encoding = encodingOf(wiki, file);
  if (encoding === undefined) return [];
  const problems = checkEncoding(wiki, file);
  if (problems.length > 0 || settingsOf(wiki).encoding !== undefined)
    return problems.map((found) => findingFor(file, found, 'warning'));
  const usual = usualEncoding(wiki);
  if (encoding === usual) return [];
  const { index = 0, 0: letter = '' } = BEYOND_ASCII.exec(textOf(wiki, file)) ?? {};
  const message = `This page is in ${encoding}, but the wiki's usual encoding is ${usual}. A server reads all pages in one.`;
  return [{ message, status: 'warning', place: placeInFile(file, { start: index, end: index + letter.length }) }];
}
