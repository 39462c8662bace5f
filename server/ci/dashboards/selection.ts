import { didYouMean, nearest } from '../../runtime/nearest';
import { Pattern, PatternTooSlow } from '../../runtime/pattern';
import { quoted } from '../../runtime/words';
import { query, sameData, type Wiki } from '../../wiki/memo/query';
import { installedTests } from '../installed-tests';
import { namesOf, selectObjects } from '../objects';
import type { TestObject } from '../test';
import type { PlannedTest } from './planned-test';

export type Selection =
  | { readonly kind: 'objects'; readonly objects: readonly TestObject[] }
  /** A pattern that matches nothing is `no-match`; a plain name is `unknown`. */
  | { readonly kind: 'no-match' | 'unknown' | 'invalid'; readonly message: string; readonly suggestion?: string };

const selectionByKey = query((wiki, key: string): Selection => {
  const [name, selector, literal] = JSON.parse(key) as [string, string, boolean];
  const kind = installedTests(wiki).get(name)?.object;
  if (!kind) return { kind: 'invalid', message: `There is no test ${quoted(name)}.` };
  try {
    const objects = selectObjects(wiki, kind, selector, literal);
    if (objects.length > 0) return { kind: 'objects', objects };
  } catch (error) {
    if (error instanceof PatternTooSlow) return { kind: 'invalid', message: error.message };
    throw error;
  }
  if (kind.exact || literal || !Pattern.hasSyntax(selector)) {
    const suggestion = nearest(selector, kind.list(wiki).flatMap(namesOf));
    return {
      kind: 'unknown',
      message: `There is no ${kind.noun} ${quoted(selector)}.${didYouMean(suggestion)}`,
      suggestion,
    };
  }
  const fault = Pattern.problemWith(selector);
  if (fault === undefined)
    return { kind: 'no-match', message: `No ${kind.noun} matches ${quoted(selector)}, so the test is skipped.` };
  const suggestion = selector === '*' ? '.*' : undefined;
  return {
    kind: 'invalid',
    message: `${quoted(selector)} is not a regular expression: ${fault}.${didYouMean(suggestion)}`,
    suggestion,
  };
}, sameData);

/** The objects that a test line means, or why there are none. */
export function selectionOf(wiki: Wiki, { name, selector, literal }: PlannedTest): Selection {
  return selectionByKey(wiki, JSON.stringify([name, selector, literal]));
}
