/** What the entries of an `%%Include` block name. */
import { markupOfBlock, type BlockId } from '../../wiki/blocks';
import { homePageOf } from '../../wiki/articles';
import { headingsOf } from '../../wiki/headings';
import { includesOfBlock, type Included } from '../../wiki/includes/includes';
import { partsOf } from '../../wiki/includes/parts';
import type { Wiki } from '../../wiki/memo/query';
import { pageAt } from '../../wiki/pages';
import type { Occurrence, WikiSymbol } from '../symbol';
import { addressIn, pageIn } from './addresses';
import { occurrenceIn, plainField } from './field';
import { headingSymbol } from './links';
import { namesDefinedIn } from './named';
import { wordsOfTitle } from './titles';

export function includeOccurrences(wiki: Wiki, id: BlockId): Occurrence[] {
  if (markupOfBlock(id) !== 'Include') return [];
  return includesOfBlock(wiki, id).flatMap(({ entry: { target }, resolution }) => {
    if (!target || !resolution || resolution.kind === 'missing-page') return [];
    const { file } = resolution.page;
    const written = resolution.kind === 'found' ? resolution.pageName : target.page;
    const page = pageAt(wiki, file);
    const found = page
      ? pageIn(plainField(written), written, page)
      : addressIn(wiki, homePageOf(wiki, file), plainField(written), written);
    const part = target.heading ?? target.name;
    const symbol = resolution.kind === 'found' ? symbolOfPart(wiki, resolution) : undefined;
    if (!part || !symbol) return found;
    const spell = symbol.kind === 'heading' ? (title: string) => wordsOfTitle(wiki, title) : undefined;
    return [...found, occurrenceIn(plainField(part), part, symbol, { spell })];
  });
}

function symbolOfPart(wiki: Wiki, { page: { file }, part: index }: Included): WikiSymbol | undefined {
  if (index === undefined) return undefined;
  const parts = partsOf(wiki, file);
  const { kind, block, names = [] } = parts[index] ?? {};
  if (block !== undefined) return namesDefinedIn(wiki, block).find(({ symbol }) => names.includes(symbol.name))?.symbol;
  const earlier = parts.slice(0, index).filter((part) => part.kind === 'chapter');
  const heading = kind === 'chapter' ? headingsOf(wiki, file)[earlier.length] : undefined;
  return heading && headingSymbol(file, heading);
}
