import { judge } from '../../../knowledge/cases/judge';
import type { TitledStep } from '../../../knowledge/cases/prepare';
import type { Answer } from '../../../knowledge/cases/resolve';
import { Consultation } from '../../../knowledge/inference/consultation';
import { EndlessLoop } from '../../../knowledge/inference/loop-guard';
import type { KnowledgeBase } from '../../../knowledge/model';
import { inInterval } from '../../../knowledge/syntax/literals';
import { quoted } from '../../../runtime/words';
import type { TestFinding } from '../../test';

const LOOP_LINKS = 20;

/** A failed check is recorded and the run goes on; only an endless loop ends it. */
export function runSteps(base: KnowledgeBase, steps: readonly TitledStep[], skipsOutOfRange: boolean): TestFinding[] {
  const findings: TestFinding[] = [];
  const labelled = (title: string, message: string): string => `${title} on ${quoted(base.id)}: ${message}`;
  let current = { title: 'At the start', place: base.place };
  try {
    const consultation = new Consultation(base);
    for (const step of steps) {
      const { time, answers, checks } = step;
      current = step;
      consultation.enter(skipsOutOfRange ? answers.filter((answer) => isInRange(base, answer)) : answers, time);
      for (const check of checks) {
        const miss = judge(consultation, check);
        if (miss) findings.push({ ...miss, message: labelled(check.title, miss.message), place: check.place });
      }
    }
  } catch (error) {
    if (!(error instanceof EndlessLoop)) throw error;
    const related = error.involved
      .slice(0, LOOP_LINKS)
      .map(({ name, place }) => ({ message: `${quoted(name)} kept changing.`, place }));
    findings.push({ message: labelled(current.title, error.message), place: current.place, related });
  }
  return findings;
}

function isInRange(base: KnowledgeBase, { question, value }: Answer): boolean {
  const range = base.questions.get(question)?.range;
  return !range || value?.kind !== 'number' || inInterval(range, value.number);
}
