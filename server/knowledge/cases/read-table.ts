/** `%%TestCaseTable`: a header row, then one step a row. */
import { annotationValue, openerSpan, type Block } from '../../markup/block';
import { problem, type Problem } from '../../markup/problem';
import { readTable } from '../../markup/table';
import { split, trimmed, type Slice, type Span } from '../../markup/text';
import { ordinalOfBlock, type BlockId } from '../../wiki/blocks';
import { placeInBlock } from '../../wiki/places';
import { parseName, type Name } from '../syntax/names';
import { caseCodes } from './codes';
import { StepClock } from './times';
import type { WrittenCase, WrittenStep } from './written-case';

type Role = 'name' | 'time' | 'checks' | 'question' | 'none';

export function readTableCase(block: Block, id: BlockId, page: string): WrittenCase {
  const problems: Problem[] = [];
  const complain = (span: Span, message: string) => problems.push(problem(caseCodes.syntax, span, message));

  for (const line of split(block.content, '\n').map(trimmed)) {
    if (line.text.includes('|') && !/^(?:\||\/\/)/.test(line.text)) complain(line, 'A table row must start with |.');
  }
  const [header, ...rows] = readTable(block.content);
  if (rows.length === 0) complain(openerSpan(block), 'The table needs a header row and at least one step.');
  const headers = header?.cells.map((cell) => parseName(cell)) ?? [];
  const roles = headers.map(roleOf);
  const clock = new StepClock(problems);

  const steps = rows.map(({ start, end, cells }): WrittenStep => {
    const filled = (role: Role): Slice[] =>
      cells.filter((cell, column) => isFilled(cell) && (roles[column] ?? 'none') === role);
    for (const cell of filled('none')) complain(cell, 'This cell has no header above it.');
    const [source, ...surplus] = filled('checks');
    const advice = 'Only the first filled Checks cell of a row is evaluated. Join the two with AND.';
    for (const cell of surplus) problems.push(problem(caseCodes.secondChecks, cell, advice));
    return {
      time: clock.next(filled('time')[0]),
      span: { start, end },
      answers: cells.flatMap((cell, column) => {
        const question = roles[column] === 'question' && isFilled(cell) && headers[column];
        return question ? { question, value: parseName(cell, 'value') } : [];
      }),
      checks: source ? [{ kind: 'condition', source }] : [],
    };
  });

  const name = annotationValue(block, 'name');
  return {
    name: name?.text ? parseName(name).text : `${page}/TestCaseTable${ordinalOfBlock(id)}`,
    form: 'table',
    block: id,
    place: placeInBlock(id, openerSpan(block)),
    columns: headers.filter((_, column) => roles[column] === 'question'),
    steps,
    problems,
  };
}

function isFilled({ text }: Slice): boolean {
  return text !== '' && text !== '-';
}

function roleOf({ text, quoted }: Name, column: number): Role {
  const keyword = quoted ? undefined : text.toLowerCase();
  if (keyword === 'name' && column === 0) return 'name';
  if (keyword === 'time' && column <= 1) return 'time';
  if (keyword === 'checks') return 'checks';
  return text === '' ? 'none' : 'question';
}
