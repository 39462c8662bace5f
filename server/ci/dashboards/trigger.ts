import { Cron } from 'croner';
import { problem, type Problem } from '../../markup/problem';
import { subSlice, trimmed, unquoted, type Slice } from '../../markup/text';
import { errorMessage } from '../../runtime/errors';
import { didYouMean, nearest } from '../../runtime/nearest';
import { PatternTooSlow } from '../../runtime/pattern';
import { listed, quoted } from '../../runtime/words';
import { wikiCodes } from '../../wiki/codes';
import type { Wiki } from '../../wiki/memo/query';
import { pageByTitle, pageNamesOf } from '../../wiki/pages';
import { ciCodes } from '../codes';
import { articleKind, selectObjects } from '../objects';
import { wordsOf } from './test-line';

export type Trigger =
  | { readonly kind: 'demand' }
  /** Names or regular expressions; none means every page. */
  | { readonly kind: 'save'; readonly pages: readonly Slice[] }
  | { readonly kind: 'schedule'; readonly cron: string };

const KEYWORDS = ['onDemand', 'onSave', 'onSchedule', 'onNight'];
const NIGHTLY = '0 0 2 * * ?';

/** Quartz counts weekdays from Sunday as 1, and wants the day and the weekday to hold together. */
export const QUARTZ = { alternativeWeekdays: true, domAndDow: true, sloppyRanges: true };

/** A trigger that cannot be read counts as `onDemand`. */
export function readTrigger(value: Slice | undefined, monitored: Slice | undefined, problems: Problem[]): Trigger {
  const [word, ...rest] = value ? wordsOf(value) : [];
  if (!value || !word) return { kind: 'demand' };
  const keyword = KEYWORDS.find((one) => one.toLowerCase() === word.text.toLowerCase());
  if (keyword === undefined) {
    const suggestion = nearest(word.text, KEYWORDS);
    const message = `${quoted(word.text)} is not a trigger: use ${listed(KEYWORDS, 'or')}.${didYouMean(suggestion)}`;
    problems.push(problem(ciCodes.invalidTrigger, word, message, suggestion));
    return { kind: 'demand' };
  }
  if (keyword !== word.text)
    problems.push(problem(ciCodes.testLine, word, `A KnowWE server knows this trigger only as ${keyword}.`, keyword));
  const argument = trimmed(subSlice(value, word.end - value.start));
  if (keyword === 'onSave') {
    if (rest.length === 0 && !monitored)
      problems.push(
        problem(ciCodes.testLine, word, 'A KnowWE server needs the pages to watch after onSave.', 'onSave ".*"'),
      );
    const [first] = rest;
    // Unquoted words may be one name with blanks, or several names; `watchedFiles` tries both.
    const pages = rest.length > 1 && rest.every((one) => !one.quoted) ? [argument] : rest;
    return { kind: 'save', pages: first || !monitored ? pages : [monitored] };
  }
  if (keyword === 'onNight') {
    if (!monitored)
      problems.push(
        problem(
          wikiCodes.legacy,
          word,
          "Today's KnowWE has onSchedule in the place of onNight.",
          `onSchedule "${NIGHTLY}"`,
        ),
      );
    return { kind: 'schedule', cron: NIGHTLY };
  }
  return keyword === 'onSchedule'
    ? readSchedule(argument.text === '' ? { ...word, text: '' } : unquoted(argument), problems)
    : { kind: 'demand' };
}

function readSchedule(cron: Slice, problems: Problem[]): Trigger {
  const fault = faultInSchedule(cron.text);
  if (fault === undefined) return { kind: 'schedule', cron: cron.text };
  problems.push(problem(ciCodes.invalidTrigger, cron, `This is not a Quartz schedule such as "${NIGHTLY}": ${fault}`));
  return { kind: 'demand' };
}

function faultInSchedule(cron: string): string | undefined {
  if (!/^\S+(?:\s+\S+){5,6}$/.test(cron)) return 'it needs seconds, minutes, hours, day, month and weekday.';
  try {
    // Without a function to call, this starts no timer.
    new Cron(cron, QUARTZ);
    return undefined;
  } catch (error) {
    return errorMessage(error).replace(/^CronPattern: /, '');
  }
}

/** The files that one argument of `onSave` means; undefined if it, or one of its words, matches no page. */
export function watchedFiles(wiki: Wiki, { text }: Slice): string[] | undefined {
  const filesFor = (selector: string): string[] => {
    const page = pageByTitle(wiki, selector);
    return page ? [page.file] : selectObjects(wiki, articleKind, selector).map(({ key }) => key);
  };
  const whole = filesFor(text);
  if (whole.length > 0) return whole;
  const byWord = text.split(/\s+/).map(filesFor);
  return byWord.every((files) => files.length > 0) ? byWord.flat() : undefined;
}

export function checkWatchedPages(wiki: Wiki, trigger: Trigger): Problem[] {
  if (trigger.kind !== 'save') return [];
  return trigger.pages.flatMap((page) => {
    try {
      if (watchedFiles(wiki, page)) return [];
    } catch (error) {
      if (error instanceof PatternTooSlow) return problem(ciCodes.invalidTrigger, page, error.message);
      throw error;
    }
    const suggestion = nearest(page.text, pageNamesOf(wiki));
    const message = `No page matches ${quoted(page.text)}.${didYouMean(suggestion)}`;
    return problem(ciCodes.invalidTrigger, page, message, suggestion);
  });
}

export function describeTrigger(trigger: Trigger): string {
  if (trigger.kind !== 'schedule') return `on ${trigger.kind}`;
  return trigger.cron === NIGHTLY ? 'nightly' : `on schedule ${trigger.cron}`;
}
