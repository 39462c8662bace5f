/** The steps of `knowci run`, as data and as text. */
import { oneLine } from '../../ci/reports/harmless';
import type { Consultation } from '../../knowledge/inference/consultation';
import { describeTerm, reasonInWords, reasonsFor } from '../../knowledge/inference/explain';
import { valueText } from '../../knowledge/inference/values';
import type { Question, State, Value } from '../../knowledge/model';
import type { Wiki } from '../../wiki/memo/query';
import { placedLine } from '../opened-wiki';

type JsonValue = string | number | readonly string[];

interface StepData {
  readonly values: Record<string, JsonValue>;
  /** Without the unclear ones. */
  readonly solutions: Record<string, State>;
  readonly active: Record<string, string[]>;
  readonly ask: string | null;
}

export function stepData(consultation: Consultation): StepData {
  const values = consultation.values().map(({ question, value }) => [question.name, jsonOf(question, value)] as const);
  const solutions = consultation.ratedSolutions().map(({ solution, rating }) => [solution.name, rating.state] as const);
  const paths = consultation.activePaths();
  const active = [...consultation.base.flowcharts.values()].map((flowchart): [string, string[]] => [
    flowchart.name,
    flowchart.nodes.map(({ id }) => id).filter((id) => paths.get(flowchart)?.nodes.has(id)),
  ]);
  return {
    values: Object.fromEntries(values),
    solutions: Object.fromEntries(solutions),
    active: Object.fromEntries(active),
    ask: consultation.nextQuestion()?.name ?? null,
  };
}

function jsonOf(question: Question, value: Value): JsonValue {
  if (value.kind === 'number' && Number.isFinite(value.number)) return value.number;
  if (value.kind === 'date') return new Date(value.time).toISOString();
  return value.kind === 'choices' && question.type === 'mc' ? value.choices : valueText(value);
}

/** Tells of each step what it changed, and why. */
export class TextSteps {
  private count = 0;
  private known = new Map<string, string>();
  private paths = new Set<string>();

  constructor(
    private readonly wiki: Wiki,
    private readonly answers: readonly string[],
  ) {}

  next(consultation: Consultation): string {
    const title =
      this.count === 0 ? `Start of ${consultation.base.name}` : `${this.count}. ${this.answers[this.count - 1] ?? ''}`;
    this.count++;
    const question = consultation.nextQuestion();
    const choices = question?.choices.map(({ name }) => name).join(' | ');
    const ask = question ? `Next question: ${question.name}${choices ? ` (${choices})` : ''}` : 'No further question.';
    const lines = [...this.changedTerms(consultation), ...this.changedPaths(consultation), `  ${oneLine(ask)}`];
    return `${[oneLine(title), ...lines].join('\n')}\n`;
  }

  private changedTerms(consultation: Consultation): string[] {
    const names = [
      ...consultation.values().flatMap(({ question, isDerived }) => (isDerived ? question.name : [])),
      ...consultation.ratedSolutions().map(({ solution }) => solution.name),
    ];
    const before = this.known;
    this.known = new Map(names.map((name) => [name, describeTerm(consultation, name)]));
    const changed = [...new Set([...names, ...before.keys()])].filter(
      (name) => before.get(name) !== this.known.get(name),
    );
    return changed.flatMap((name) => [
      `  ${oneLine(describeTerm(consultation, name))}`,
      ...reasonsFor(consultation, name).map(
        (reason) => `    ${oneLine(placedLine(this.wiki, { message: reasonInWords(reason), place: reason.place }))}`,
      ),
    ]);
  }

  private changedPaths(consultation: Consultation): string[] {
    const lines = [...consultation.activePaths()].map(([{ name, nodes }, path]) => {
      const labels = nodes.filter(({ id }) => path.nodes.has(id)).map(({ label }) => label);
      return `  ${oneLine(`Active in ${name}: ${labels.join(', ')}`)}`;
    });
    const before = this.paths;
    this.paths = new Set(lines);
    return lines.filter((line) => !before.has(line));
  }
}
