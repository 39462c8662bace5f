import { namesOf, selectObjects } from '../../ci/objects';
import { json } from '../../ci/reports/json';
import { knowledgeBaseKind } from '../../ci/tests/knowledge/knowledge-base-kind';
import { resolveEntry } from '../../knowledge/cases/entries';
import { Consultation, type Entry } from '../../knowledge/inference/consultation';
import { EndlessLoop } from '../../knowledge/inference/loop-guard';
import { knowledgeBaseOf } from '../../knowledge/knowledge-base';
import type { KnowledgeBase } from '../../knowledge/model';
import { splitOutsideQuotes } from '../../knowledge/syntax/names';
import { sliceAt } from '../../markup/text';
import { didYouMean, nearest } from '../../runtime/nearest';
import { PatternTooSlow } from '../../runtime/pattern';
import { counted, listed, quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { whenReady } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import { CallError, exitStatus } from '../exit';
import { placedLine, warnOfInvalidSettings, withWiki } from '../opened-wiki';
import { deliver } from '../output';
import { say } from '../terminal';
import { wikiFolder } from '../wiki-folder';
import type { RunOptions } from './run';
import { stepData, TextSteps } from './run-report';

const ERRORS_SHOWN = 5;

export function runConsultation(options: RunOptions): Promise<number> {
  const root = wikiFolder(undefined, options.wiki);
  return withWiki(root, async (wiki) => {
    await warnOfInvalidSettings(wiki);
    try {
      await deliver(await stepsReport(wiki, options), options.out);
      return exitStatus.passed;
    } catch (error) {
      if (!(error instanceof EndlessLoop || error instanceof PatternTooSlow)) throw error;
      say(error.message);
      return exitStatus.problems;
    }
  });
}

async function stepsReport(wiki: Wiki, { kb, answer: answers = [], format }: RunOptions): Promise<string> {
  const base = await whenReady(() => knowledgeBaseOf(wiki, chooseBase(wiki, kb)));
  warnOfErrors(wiki, base);
  const entries = await whenReady(() => answers.map((answer) => entryFor(wiki, base, answer)));
  if (format === 'json') return json({ steps: consult(base, entries, stepData) });
  const text = new TextSteps(wiki, answers);
  return consult(base, entries, (consultation) => text.next(consultation)).join('\n');
}

/** The state before any answer, and after each. */
function consult<T>(base: KnowledgeBase, entries: readonly Entry[], describe: (consultation: Consultation) => T): T[] {
  const consultation = new Consultation(base);
  const steps = [describe(consultation)];
  for (const entry of entries) {
    consultation.enter([entry], steps.length);
    steps.push(describe(consultation));
  }
  return steps;
}

function chooseBase(wiki: Wiki, wanted: string | undefined): BlockId {
  const all = knowledgeBaseKind.list(wiki);
  if (all.length === 0) throw new CallError('The wiki has no %%KnowledgeBase.');
  const named = wanted === undefined ? all : selectObjects(wiki, knowledgeBaseKind, wanted, true);
  const [chosen, second] = named;
  if (chosen && !second) return chosen.key as BlockId;
  const ids = (chosen ? named : all).map(({ name }) => quoted(name));
  if (chosen || wanted === undefined) throw new CallError(`Choose a knowledge base with --kb: ${listed(ids, 'or')}.`);
  const advice = didYouMean(nearest(wanted, all.flatMap(namesOf))) || ` The wiki has ${listed(ids, 'and')}.`;
  throw new CallError(`There is no knowledge base ${quoted(wanted)}.${advice}`);
}

function warnOfErrors(wiki: Wiki, { id, errors }: KnowledgeBase): void {
  if (errors.length === 0) return;
  say(`${quoted(id)} has ${counted(errors.length, 'error')}, and runs without that knowledge.`);
  for (const error of errors.slice(0, ERRORS_SHOWN)) say(placedLine(wiki, error));
}

function entryFor(wiki: Wiki, base: KnowledgeBase, answer: string): Entry {
  const [name, first] = splitOutsideQuotes(sliceAt(0, answer.normalize()), /=/g);
  const entry =
    name?.text && first?.text
      ? resolveEntry(wiki, base, name.text, answer.normalize().slice(first.start))
      : 'An answer has the form "Question = value".';
  if (typeof entry === 'string') throw new CallError(`--answer ${quoted(answer)}: ${entry}`);
  return entry;
}
