/** `%%RuleTable` and `%%AbstractionTable`, read as the rules that they stand for. */
import type { Problem } from '../../markup/problem';
import { readTable, type Row } from '../../markup/table';
import { split, subSlice, trimmed, type Slice } from '../../markup/text';
import { counted } from '../../runtime/words';
import type { Comparator } from '../model';
import { parseAction, type ActionSyntax } from './actions';
import { intervalTest, parseCondition, type ConditionSyntax } from './conditions';
import { syntaxError } from './faults';
import { NUMBER, parseInterval } from './literals';
import { parseName, splitOutsideQuotes, withoutComments, writeName, type Name } from './names';
import type { RulesSyntax, RuleSyntax } from './rules';

export interface TableSyntax {
  readonly header: readonly Slice[];
  /** No row has more cells than the header, and none is empty. */
  readonly rows: readonly Row[];
  readonly problems: Problem[];
}

export function parseTable(content: Slice): TableSyntax {
  const problems: Problem[] = [];
  const [first, ...rest] = rowsOf(content, problems);
  if (!first) return { header: [], rows: [], problems };
  const header = first.cells.slice(0, first.cells.findLastIndex(isFilled) + 1);
  const rows = rest.flatMap((row) => {
    const surplus = row.cells.slice(header.length).find(isFilled);
    if (surplus) problems.push(syntaxError(surplus, `The header has only ${counted(header.length, 'column')}.`));
    return !surplus && row.cells.some(isFilled) ? { ...row, cells: row.cells.slice(0, header.length) } : [];
  });
  return { header, rows, problems };
}

const INTERVAL = new RegExp(String.raw`[[\](]\s*${NUMBER}[\s,;]+${NUMBER}\s*[[\])]`, 'g');

function rowsOf(written: Slice, problems: Problem[]): Row[] {
  const content = trimmed(withoutComments(written));
  // From one half-open interval to the next there is no link, though the brackets pair up like one.
  const mask = content.text.replace(INTERVAL, (interval) => interval.replace(/[[\]]/g, '_'));
  const rows = readTable({ ...content, text: mask }).map((row) => ({
    ...row,
    cells: row.cells.map((cell) => ({
      ...cell,
      ...subSlice(content, cell.start - content.start, cell.end - content.start),
    })),
  }));
  const lines = split(content, '\n').map(trimmed);
  if (rows.length === 0 && content.text !== '')
    problems.push(syntaxError(lines[0] ?? content, 'This is no table: each row starts with "|".'));
  else {
    for (const line of lines.filter(({ text }) => /^[^|[]+\|/.test(text)))
      problems.push(syntaxError(line, 'A row starts with "|".', `| ${line.text}`));
  }
  return rows;
}

function isFilled(cell: Slice): boolean {
  return cell.text !== '';
}

export function parseRuleTable(content: Slice): RulesSyntax {
  const problems: Problem[] = [];
  const [header, ...rows] = rowsOf(content, problems);
  const width = (header?.cells.findLastIndex(isFilled) ?? -1) + 1;
  const rules = rows.flatMap((row) => {
    const cells = row.cells.filter(isFilled);
    if (cells.length === 0) return [];
    // Where the action's cell is empty, the last condition must not be taken for the action.
    const lacksAction =
      row.cells.length >= (header?.cells.length ?? 0) && row.cells.findLastIndex(isFilled) < width - 1;
    const actions = lacksAction ? [] : cells.splice(-1).map(parseAction);
    return rowRule('rule-table', row, cells.map(parseCondition), actions, problems);
  });
  return { rules, problems };
}

export function parseAbstractionTable(content: Slice, actionColumns: number): RulesSyntax & { header: Name[] } {
  const { header: cells, rows, problems } = parseTable(content);
  const header = cells.map((cell) => parseName(cell));
  const firstAction = Math.max(0, header.length - actionColumns);
  const rules = rows.flatMap((row) => {
    const entries = <T>(from: number, to: number, parse: (subject: Name, entry: Slice) => T): T[] =>
      row.cells
        .slice(from, to)
        .flatMap((cell, index) => entriesOf(cell).map((one) => parse(header[from + index] as Name, one)));
    const conditions = entries(0, firstAction, cellCondition);
    return rowRule('abstraction-table', row, conditions, entries(firstAction, header.length, cellAction), problems);
  });
  return { header, rules, problems };
}

function entriesOf(cell: Slice): Slice[] {
  return parseInterval(cell.text) ? [cell] : splitOutsideQuotes(cell, /,/g).filter(isFilled);
}

/** A test of the subject that leaves the subject out: `diesel`, `!diesel`, `NOT(diesel)`, `< 5`, `[1 5)`. */
export function cellCondition(subject: Name, entry: Slice): ConditionSyntax {
  const { start, end } = entry;
  const name = writeName(subject.text);
  const interval = parseInterval(entry.text);
  if (interval) return intervalTest({ start, end, text: `${name} ${entry.text}` }, subject, interval);
  const wrapper = entry.text.endsWith(')') ? /^NOT\s*\(/.exec(entry.text)?.[0] : undefined;
  const sign = /^(?:[<>!]=?|=)?/.exec(entry.text)?.[0] ?? '';
  const value = trimmed(wrapper ? subSlice(entry, wrapper.length, -1) : subSlice(entry, sign.length));
  const comparator = wrapper || sign === '!' ? '!=' : ((sign || '=') as Comparator | '!=');
  const text = `${name} ${comparator} ${value.text}`;
  return { start, end, text, kind: 'compare', subject, comparator, value: parseName(value, 'value') };
}

export function cellAction(target: Name, entry: Slice): ActionSyntax {
  const text = `${writeName(target.text)} = ${entry.text}`;
  return { start: entry.start, end: entry.end, text, kind: 'assign', target, value: parseName(entry, 'value') };
}

/** A rule that is not written as one. It needs at least one condition. */
export function impliedRule(
  origin: RuleSyntax['origin'],
  { start, end }: Pick<Slice, 'start' | 'end'>,
  conditions: readonly ConditionSyntax[],
  actions: readonly ActionSyntax[],
): RuleSyntax {
  const textOf = (part: ConditionSyntax | ActionSyntax): string =>
    part.kind === 'invalid' ? '' : part.kind === 'or' ? `(${part.text})` : part.text;
  const [only] = conditions;
  const text = conditions.map(textOf).join(' AND ');
  const condition: ConditionSyntax =
    only && conditions.length === 1 ? only : { start, end, text, kind: 'and', operands: conditions };
  return { start, end, text: `IF ${text} THEN ${actions.map(textOf).join('; ')}`, origin, condition, actions };
}

function rowRule(
  origin: RuleSyntax['origin'],
  row: Row,
  conditions: readonly ConditionSyntax[],
  actions: readonly ActionSyntax[],
  problems: Problem[],
): RuleSyntax[] {
  if (conditions.length > 0 && actions.length > 0) return [impliedRule(origin, row, conditions, actions)];
  problems.push(syntaxError(row, 'A row needs at least one condition and one action.'));
  return [];
}
