/** `%%TestCaseTable`: a header row, then one step a row. */
import { annotationValue, openerSpan, type Block } from '../../markup/block';
import { readTable } from '../../markup/table';
import { split, trimmed, type Span } from '../../markup/text';
import { ordinalOfBlock, type BlockId } from '../../wiki/blocks';
import { placeInBlock } from '../../wiki/places';
import { caseCodes } from './codes';
import { StepClock } from './times';
import { wordAt, type CaseProblem, type Word, type WrittenCase, type WrittenStep } from './written-case';

type Role = 'name' | 'time' | 'checks' | 'question' | 'none';

export function readTableCase(block: Block, id: BlockId, page: string): WrittenCase {
  const problems: CaseProblem[] = [];
  const complain = (span: Span, message: string) =>
    problems.push({ code: caseCodes.syntax, message, place: placeInBlock(id, span) });

  for (const line of split(block.content, '\n').map(trimmed)) {
    if (line.text.includes('|') && !/^(?:\||\/\/)/.test(line.text)) complain(line, 'A table row must start with |.');
  }
  const [header, ...rows] = readTable(block.content);
  if (rows.length === 0) complain(openerSpan(block), 'The table needs a header row and at least one step.');
  const headers = header?.cells.map((cell) => wordAt(id, cell)) ?? [];
  const roles = headers.map(roleOf);
  const clock = new StepClock(problems);

  const steps = rows.map((row): WrittenStep => {
    const filled = row.cells.flatMap((cell, column) =>
      cell.text === '' || cell.text === '-' ? [] : [{ cell, role: roles[column] ?? 'none', question: headers[column] }],
    );
    const withRole = (wanted: Role) => filled.filter(({ role }) => role === wanted);
    for (const { cell } of withRole('none')) complain(cell, 'This cell has no header above it.');
    const [time] = withRole('time');
    return {
      time: clock.next(time && wordAt(id, time.cell)),
      place: placeInBlock(id, row),
      answers: withRole('question').flatMap(({ cell, question }) =>
        question ? [{ question, value: wordAt(id, cell) }] : [],
      ),
      checks: withRole('checks').map(({ cell: { start, end, text } }) => ({
        kind: 'condition',
        source: { start, end, text },
        block: id,
      })),
    };
  });

  const name = annotationValue(block, 'name');
  return {
    name: (name && wordAt(id, name).text) || `${page}/TestCaseTable${ordinalOfBlock(id)}`,
    form: 'table',
    block: id,
    place: placeInBlock(id, openerSpan(block)),
    columns: headers.filter((_, column) => roles[column] === 'question'),
    steps,
    problems,
  };
}

function roleOf({ text, quoted }: Word, column: number): Role {
  const keyword = quoted ? undefined : text.toLowerCase();
  if (keyword === 'name' && column === 0) return 'name';
  if (keyword === 'time' && column <= 1) return 'time';
  if (keyword === 'checks') return 'checks';
  return text === '' ? 'none' : 'question';
}
