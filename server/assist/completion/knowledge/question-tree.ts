/** A `%%Question` tree. Most of its lines define new names, and those get no list. */
import { QUESTION_TYPES } from '../../documentation/terms';
import type { BlockSite } from '../../site';
import { gapOf, missing, offer, spelt, type Suggestion } from '../suggestion';
import { blotted, followedBy, nameGap, termsFor, valuesFor } from './terms';

const TYPE_TAG = /\[\s*[a-z]+\s*\]/i;

export function completeQuestionTree(site: BlockSite): Suggestion[] {
  const [, dashes = '', text = ''] = /^\s*(-*)(.*)$/.exec(site.line) ?? [];
  const mask = blotted(text);
  if (mask.includes('~') || TYPE_TAG.test(mask)) return [];
  const type = /\S\s*\[(\w*)$/.exec(mask)?.[1];
  if (type !== undefined) {
    const gap = gapOf(site, type, true);
    const types = Object.entries(QUESTION_TYPES).map(([label, detail]) => ({
      label,
      detail,
      kind: 'keyword' as const,
    }));
    return spelt(offer(gap, types), (tag) => tag + missing(']', site, gap));
  }
  const reference = /^\s*&REF\s(.*)$/.exec(text)?.[1];
  if (reference === undefined && !standsBelowAnswer(site.before, dashes.length)) return [];
  const open = reference === undefined ? mask.indexOf('(') : -1;
  const gap = nameGap(site, reference ?? text.slice(open + 1), reference !== undefined || open >= 0);
  if (!gap) return [];
  if (reference !== undefined) return termsFor(site, gap, ['question']);
  if (open >= 0) return followedBy(valuesFor(site, gap, text.slice(0, open), 'action'), missing(')', site, gap));
  const keyword = { label: '&REF', kind: 'keyword', insert: '&REF ', continues: true } as const;
  return [...termsFor(site, gap, ['solution', 'questionnaire', 'question']), ...offer(gap, [keyword])];
}

/** Its parent is no question, and its grandparent is one. */
function standsBelowAnswer(before: string, depth: number): boolean {
  const above = before.split('\n').slice(0, -1);
  const isQuestionAt = (level: number): boolean => {
    const line = above.findLast((one) => one.trim() !== '' && /^\s*(-*)/.exec(one)?.[1]?.length === level);
    return line !== undefined && TYPE_TAG.test(blotted(line));
  };
  return depth >= 2 && !isQuestionAt(depth - 1) && isQuestionAt(depth - 2);
}
