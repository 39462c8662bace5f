import { parse } from '../../markup/parse';
import { plainText } from '../../markup/tree';
import type { Wiki } from '../../wiki/memo/query';
import { dialectOf } from '../../wiki/trees';

/** A heading's title without its markup. */
export function wordsOfTitle(wiki: Wiki, title: string): string {
  return plainText(parse(`! ${title}`, dialectOf(wiki)).children).trim();
}
