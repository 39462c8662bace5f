/** The tables of a knowledge base, where a cell's meaning comes from its column. */
import { annotationValue } from '../../../markup/block';
import type { BlockSite } from '../../site';
import { cellAt } from '../cell';
import { entriesOf, gapOf, offer, type Suggestion } from '../suggestion';
import { completeAction, completeCondition } from './clauses';
import { completeOwner, completePropertyValue, propertyNamesFor } from './properties';
import { afterLast, nameGap, termsFor, valuesFor } from './terms';

export function completeRuleTable(site: BlockSite): Suggestion[] {
  const cell = cellAt(site);
  if (!cell || cell.inHeader) return [];
  const isAction = cell.column >= cell.header.findLastIndex((text) => text !== '');
  return (isAction ? completeAction : completeCondition)(site, cell.text);
}

export function completeAbstractionTable(site: BlockSite): Suggestion[] {
  const cell = cellAt(site);
  const gap = cell && nameGap(site, afterLast(cell.text, /[,!=(]/g), false);
  if (!gap) return [];
  if (cell.inHeader) return termsFor(site, gap, ['question', 'solution']);
  const actions = Number(annotationValue(site.block, 'actionColumns')?.text) || 1;
  return valuesFor(
    site,
    gap,
    cell.header[cell.column] ?? '',
    cell.column < cell.header.length - actions ? 'test' : 'action',
  );
}

export function completeCaseTable(site: BlockSite): Suggestion[] {
  const cell = cellAt(site);
  if (!cell) return [];
  const heading = cell.header[cell.column] ?? '';
  if (!cell.inHeader && heading.toLowerCase() === 'checks') return completeCondition(site, cell.text);
  const gap = nameGap(site, afterLast(cell.text, /,/g), false);
  if (!gap) return [];
  if (!cell.inHeader) return valuesFor(site, gap, heading, 'answer');
  const roles = ['Name', 'Time', 'Checks'].slice(Math.min(cell.column, 2));
  return [...termsFor(site, gap, ['question']), ...offer(gap, entriesOf('keyword', roles))];
}

export function completePropertyTable(site: BlockSite): Suggestion[] {
  const cell = cellAt(site);
  if (!cell) return [];
  const { inHeader, column, text, header, row } = cell;
  if (inHeader) return column === 0 ? [] : propertyNamesFor(gapOf(site, text));
  return column === 0
    ? completeOwner(site, text)
    : completePropertyValue(site, row[0] ?? '', header[column] ?? '', text).map(unasked);
}

/** A cell may stay empty. */
function unasked(one: Suggestion): Suggestion {
  return { ...one, gap: { ...one.gap, expected: false } };
}
