import type { GivenAnswer, InterviewState, Reply } from '../../../protocol/interview';
import { resolveEntry } from '../../knowledge/cases/entries';
import { literalCell, type Answer } from '../../knowledge/cases/write-table';
import type { KnowledgeBase } from '../../knowledge/model';
import { writeName } from '../../knowledge/syntax/names';
import { quoted } from '../../runtime/words';
import type { Wiki } from '../../wiki/memo/query';

/** Reads the panel's answers as a test table's cells are read, so that a saved consultation means the same. */
export function readAnswers(
  wiki: Wiki,
  base: KnowledgeBase,
  given: readonly GivenAnswer[],
): { fitting: Answer[]; misfits: InterviewState['misfits'] } {
  const fitting: Answer[] = [];
  const misfits = [];
  for (const [index, { question, reply }] of given.entries()) {
    const entry = resolveEntry(wiki, base, writeName(question), cellFor(reply));
    if (typeof entry !== 'string' && 'question' in entry) fitting.push(entry);
    else misfits.push({ index, message: typeof entry === 'string' ? entry : `${quoted(question)} is a solution.` });
  }
  return { fitting, misfits };
}

function cellFor(reply: Reply): string {
  if (reply.kind === 'choices') return reply.choices.map(literalCell).join(', ');
  if (reply.kind === 'typed') return literalCell(reply.text);
  return reply.kind === 'unknown' ? 'UNKNOWN' : 'UNDEFINED';
}
