import { judge } from '../../../knowledge/cases/judge';
import type { Answer, Step } from '../../../knowledge/cases/resolve';
import { formatDuration } from '../../../knowledge/cases/times';
import { Consultation } from '../../../knowledge/inference/consultation';
import { EndlessLoop } from '../../../knowledge/inference/loop-guard';
import type { KnowledgeBase } from '../../../knowledge/model';
import { inInterval } from '../../../knowledge/syntax/literals';
import { quoted } from '../../../runtime/words';
import type { TestFinding } from '../../test';

const LOOP_LINKS = 20;

/** A failed check is recorded and the run goes on; only an endless loop ends it. */
export function runSteps(base: KnowledgeBase, steps: readonly Step[], skipsOutOfRange: boolean): TestFinding[] {
  const findings: TestFinding[] = [];
  let where = { label: `At the start of ${quoted(base.id)}`, place: base.place };
  try {
    const consultation = new Consultation(base);
    for (const [index, { time, place, answers, checks }] of steps.entries()) {
      const clock = time === index ? '' : ` (${formatDuration(time)})`;
      where = { label: `Step ${index + 1}${clock} on ${quoted(base.id)}`, place };
      consultation.enter(skipsOutOfRange ? answers.filter((answer) => isInRange(base, answer)) : answers, time);
      for (const check of checks) {
        const miss = judge(consultation, check);
        if (miss)
          findings.push({ message: `${where.label}: ${miss.message}`, place: check.place, related: miss.related });
      }
    }
  } catch (error) {
    if (!(error instanceof EndlessLoop)) throw error;
    const related = error.involved
      .slice(0, LOOP_LINKS)
      .map(({ name, place }) => ({ message: `${quoted(name)} kept changing.`, place }));
    findings.push({ message: `${where.label}: ${error.message}`, place: where.place, related });
  }
  return findings;
}

function isInRange(base: KnowledgeBase, { question, value }: Answer): boolean {
  const range = base.questions.get(question)?.range;
  return !range || value?.kind !== 'number' || inInterval(range, value.number);
}
