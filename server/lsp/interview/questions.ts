/** The questions that the interview panel shows. */
import type { InterviewQuestion, InterviewState, Reply } from '../../../protocol/interview';
import { agendaOf } from '../../knowledge/inference/agenda';
import type { Consultation } from '../../knowledge/inference/consultation';
import { valueText } from '../../knowledge/inference/values';
import type { Interval, Question, Value } from '../../knowledge/model';
import { inInterval } from '../../knowledge/syntax/literals';
import type { Session } from '../session';

const OPEN_SHOWN = 50;
const OTHERS_SHOWN = 50;

export function questionsOf(
  session: Session,
  { base, board }: Consultation,
  answered: readonly string[],
  filter: string,
): Pick<InterviewState, 'questions' | 'next' | 'others' | 'otherCount'> {
  const isAnswered = (name: string): boolean => board.values.factFrom(name, { kind: 'user' }) !== undefined;
  // An abstract question is the knowledge base's to answer.
  const agenda = [...agendaOf(board)].filter(({ question }) => !question.abstract);
  const open = new Set(agenda.flatMap(({ question, isOpen }) => (isOpen ? question : [])));
  const shown = new Set([
    ...answered.filter(isAnswered).flatMap((name) => base.questions.get(name) ?? []),
    ...[...open].slice(0, OPEN_SHOWN),
  ]);
  const others = [...base.questions.values()].filter((question) => !question.abstract && !shown.has(question));
  const wanted = filter.trim().toLowerCase();
  const matching = others.filter(({ name, prompt = '' }) => `${name}\n${prompt}`.toLowerCase().includes(wanted));

  function describe(question: Question): InterviewQuestion {
    const { name, prompt = name, description, type, choices, unit, range, place } = question;
    const value = board.valueOf(name);
    const remarks = [
      [value && open.has(question), 'asked again'],
      [value && !isAnswered(name), 'derived'],
      [range && value?.kind === 'number' && !inInterval(range, value.number), 'out of range'],
    ] as const;
    return {
      name,
      prompt,
      description,
      type,
      choices: choices.map((choice) => ({ name: choice.name, prompt: choice.prompt ?? choice.name })),
      unit,
      range: range && rangeText(range),
      reply: value && replyOf(value),
      remark: remarks.find(([applies]) => applies)?.[1],
      location: session.locationOf(place),
    };
  }

  return {
    questions: [...shown].map(describe),
    next: [...open][0]?.name,
    others: matching.slice(0, OTHERS_SHOWN).map(describe),
    otherCount: others.length,
  };
}

function replyOf(value: Value): Reply {
  return value.kind === 'choices' || value.kind === 'unknown' ? value : { kind: 'typed', text: valueText(value) };
}

function rangeText({ min, max, minOpen, maxOpen }: Interval): string {
  return `${minOpen ? 'above ' : ''}${min} to ${maxOpen ? 'below ' : ''}${max}`;
}
