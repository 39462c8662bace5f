/** Writes a consultation down as a `%%TestCaseTable`. */
import { unique } from '../../runtime/collections';
import { Consultation, type Entry } from '../inference/consultation';
import { valueText } from '../inference/values';
import type { KnowledgeBase, Value } from '../model';
import { rewriteName, writeName } from '../syntax/names';

export type Answer = Extract<Entry, { question: string }>;

/** Text as a table cell that means just that text. */
export function literalCell(text: string): string {
  const isKeyword = /^(?:undefined|MaU|Ma_Undefined)$/i.test(text);
  return rewriteName({ quoted: isKeyword, context: 'value' }, text);
}

function cellOf(value: Value | undefined): string {
  if (!value || value.kind === 'unknown') return value ? 'UNKNOWN' : 'UNDEFINED';
  if (value.kind === 'choices') return value.choices.map(literalCell).join(', ');
  return value.kind === 'text' ? literalCell(value.text) : valueText(value);
}

/** Each row checks what its answer changed, and the last one all that was derived. */
export function writeTable(
  base: KnowledgeBase,
  answers: readonly Answer[],
  annotations: readonly (readonly [name: string, value: string])[],
): string {
  const questions = unique(answers.map(({ question }) => question));
  // Only snapshots look at the clock, and a table's first row would otherwise fall on the start.
  const isTimed = [...base.flowcharts.values()].some(({ nodes }) => nodes.some(({ kind }) => kind === 'snapshot'));
  const headers = questions.map((name) =>
    rewriteName({ quoted: /^(?:name|time|checks)$/i.test(name), context: 'plain' }, name),
  );
  const consultation = new Consultation(base);
  let before = new Map<string, string>();
  const rows = answers.map((answer, index) => {
    consultation.enter([answer], index + 1);
    const now = conclusionsOf(consultation);
    const isLast = index === answers.length - 1;
    const checks = [
      ...[...now].flatMap(([name, check]) => (isLast || before.get(name) !== check ? check : [])),
      ...[...before.keys()].flatMap((name) =>
        base.solutions.has(name) && !now.has(name) ? `${writeName(name)} = unclear` : [],
      ),
    ];
    before = now;
    const cells = questions.map((question) => (question === answer.question ? cellOf(answer.value) : ''));
    return [...(isTimed ? [`${index + 1}ms`] : []), ...cells, checks.join(' AND ')];
  });
  const table = aligned([...(isTimed ? ['Time'] : []), ...headers, 'Checks'], rows);
  return ['%%TestCaseTable', ...table, ...annotations.map(([name, value]) => `@${name}: ${value}`), '%', ''].join('\n');
}

/** For each rated solution and derived value, the condition that states it. */
function conclusionsOf(consultation: Consultation): Map<string, string> {
  const conclusions = new Map<string, string>();
  for (const { solution, rating } of consultation.ratedSolutions())
    conclusions.set(solution.name, `${writeName(solution.name)} = ${rating.state}`);
  for (const { question, value, isDerived } of consultation.values()) {
    const checks = isDerived ? operandsFor(value).map((operand) => `${writeName(question.name)} = ${operand}`) : [];
    if (checks.length > 0) conclusions.set(question.name, checks.join(' AND '));
  }
  return conclusions;
}

function operandsFor(value: Value): string[] {
  if (value.kind === 'unknown') return ['unknown'];
  if (value.kind === 'number') return Number.isFinite(value.number) ? [String(Number(value.number.toFixed(7)))] : [];
  return (value.kind === 'choices' ? value.choices : [valueText(value)]).map((text) => writeName(text, 'value'));
}

function aligned(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const widths = header.map((title, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), title.length),
  );
  const line = (cells: readonly string[], bar: string): string =>
    cells
      .map((cell, column) => `${bar} ${cell.padEnd(widths[column] ?? 0)}`)
      .join(' ')
      .trimEnd();
  return [line(header, '||'), ...rows.map((row) => line(row, '| '))];
}
