/** Single answers from outside a test case, written as in the cells of a table. */
import { sliceAt } from '../../markup/text';
import { listed, quoted } from '../../runtime/words';
import type { Wiki } from '../../wiki/memo/query';
import { Resolver } from '../compile/resolver';
import type { Entry } from '../inference/consultation';
import type { KnowledgeBase } from '../model';
import { parseState, parseUserRating, STATES } from '../syntax/literals';
import { parseName } from '../syntax/names';
import { resolveValue } from './resolve-value';

/** An answer to a question, or the user's own rating of a solution; or else the reason why it is neither. */
export function resolveEntry(wiki: Wiki, base: KnowledgeBase, writtenName: string, cell: string): Entry | string {
  const resolver = new Resolver(wiki, base.compiler, () => base.place);
  const [name, written] = [parseName(sliceAt(0, writtenName)), parseName(sliceAt(0, cell), 'value')];
  const term = resolver.term(name, ['question', 'solution']);
  if (term?.kind === 'solution') return ratingEntry(term.name, written.text);
  const question = term && resolver.question(name);
  const meaning = question && resolveValue(resolver, question, written, 'table');
  return question && meaning
    ? { question: question.name, value: meaning.value }
    : resolver.problems.map(({ message }) => message).join(' ');
}

function ratingEntry(solution: string, text: string): Entry | string {
  const own = parseUserRating(text);
  const state = own ? (own === 'confirmed' ? 'established' : 'excluded') : parseState(text);
  if (state || /^undefined$/i.test(text)) return { solution, state };
  return `A solution is ${listed(STATES, 'or')}, not ${quoted(text)}.`;
}
