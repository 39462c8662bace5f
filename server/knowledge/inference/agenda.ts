/** Which questions the interview asks, and in which order. */
import type { KnowledgeBase, Question, Questionnaire } from '../model';
import type { Blackboard } from './blackboard';

export interface AgendaItem {
  readonly question: Question;
  /** It has no value, or must be answered again. */
  readonly isOpen: boolean;
}

function termNamed(base: KnowledgeBase, name: string): Question | Questionnaire | undefined {
  return base.questions.get(name) ?? base.questionnaires.get(name);
}

/** The question itself, or those of a questionnaire and its sub-questionnaires, without follow-ups. */
export function questionsBelow(base: KnowledgeBase, name: string): string[] {
  const reached = new Set([name]);
  for (const current of reached)
    for (const child of base.questionnaires.get(current)?.children ?? []) reached.add(child);
  return [...reached].filter((one) => base.questions.has(one));
}

/** The indicated questions, answered or not. The first open one is asked next. A question may come twice. */
export function* agendaOf(board: Blackboard): Generator<AgendaItem> {
  const { base, indications } = board;
  for (const entry of entriesOf(board)) {
    const seen = new Set<string>();
    const stack = [{ name: entry, isFollowUp: false }];
    for (let top = stack.pop(); top; top = stack.pop()) {
      const term = termNamed(base, top.name);
      const indication = indications.get(top.name)?.value;
      const isAsked = indication !== 'contra' && (!top.isFollowUp || indication !== undefined);
      if (term?.kind === 'question' && isAsked) yield { question: term, isOpen: isOpen(board, term.name, entry) };
      const descends = term?.kind === 'question' ? term.name !== entry : isAsked;
      if (!term || !descends || seen.has(term.name)) continue;
      seen.add(term.name);
      for (const name of term.children.toReversed()) stack.push({ name, isFollowUp: term.kind === 'question' });
    }
  }
}

function entriesOf({ base, indications }: Blackboard): Set<string> {
  const orderOf = (name: string): number => termNamed(base, name)?.order ?? 0;
  const indicated = indications.names.sort((a, b) => orderOf(a) - orderOf(b));
  const instant = indicated.filter((name) => indications.get(name)?.value === 'instant');
  return new Set([...instant, ...base.initial.map(({ name }) => name), ...indicated]);
}

function isOpen(board: Blackboard, question: string, entry: string): boolean {
  const repeats = [question, entry].flatMap((name) => board.indications.factsOf(name));
  return (
    board.valueOf(question) === undefined ||
    repeats.some(({ value, stamp }) => value === 'always' && !board.isAnsweredSince(question, stamp))
  );
}
