import { pageAt } from '../../wiki/pages';
import { element, placeholder, type Content } from '../document/content';
import { pageLink } from '../document/links';
import { tableOf } from '../document/prose';
import type { PluginRenderer, RenderContext } from '../document/renderers';
import { formatJavaDate } from './java-date';
import { wholeNumber } from './parameters';

const DAY_MS = 864e5;

export function changesTable(
  { wiki, surroundings: { changes, now = new Date() } }: RenderContext,
  {
    days = 2,
    pattern = 'dd.MM.yyyy HH:mm:ss',
    isCompact = false,
  }: { days?: number; pattern?: string; isCompact?: boolean },
): Content {
  if (!changes) return placeholder('RecentChanges');
  const rows = changes().flatMap(({ file, date, author, note }) => {
    const page = now.getTime() - date.getTime() <= days * DAY_MS ? pageAt(wiki, file) : undefined;
    return page ? [[pageLink(page), formatJavaDate(date, pattern), ...(isCompact ? [] : [author, note])]] : [];
  });
  if (rows.length === 0) return element('i', {}, `No changes in the last ${days} days`);
  return tableOf(['Page', 'Changed', ...(isCompact ? [] : ['Author', 'Note'])], rows, 'recentchanges');
}

export const recentChanges: PluginRenderer = {
  name: 'RecentChangesPlugin',
  render: (call, context) =>
    changesTable(context, {
      days: wholeNumber(call, 'since'),
      pattern: `${call.parameters.get('dateFormat') ?? 'dd.MM.yyyy'} ${call.parameters.get('timeFormat') ?? 'HH:mm:ss'}`,
      isCompact: call.parameters.get('format') === 'compact',
    }),
};
