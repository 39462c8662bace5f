/** The test cases of a wiki. */
import { annotationValue } from '../../markup/block';
import { groupBy } from '../../runtime/collections';
import { blocksNamed, titleOf } from '../../wiki/articles';
import { blockOf, fileOfBlock, type BlockId } from '../../wiki/blocks';
import { query, sameData, type Wiki } from '../../wiki/memo/query';
import { placeInBlock, type Place } from '../../wiki/places';
import { parseName, type Name } from '../syntax/names';
import { readAttachedCases } from './read-attached';
import { readSequentialCases } from './read-sequential';
import { readTableCase } from './read-table';
import type { WrittenCase } from './written-case';

export const CASE_MARKUPS = ['TestCase', 'TestCaseTable', 'TestCaseSTC', 'TestCaseSessionRecord'];

/** The nth case of a block, from 0. */
export type CaseKey = `${number} ${BlockId}`;

export interface CaseHead {
  readonly key: CaseKey;
  readonly name: string;
  readonly aliases: readonly string[];
}

export const casesInBlock = query((wiki, id: BlockId): readonly WrittenCase[] => {
  const block = blockOf(wiki, id);
  const page = titleOf(wiki, fileOfBlock(id));
  if (block.markup === 'TestCaseTable') return [readTableCase(block, id, page)];
  return block.markup === 'TestCase' ? readSequentialCases(block, id, page) : readAttachedCases(wiki, block, id);
});

/** Without places, so that an edit inside one case disturbs no other. */
export const caseHeadsOf = query(
  (wiki): readonly CaseHead[] =>
    CASE_MARKUPS.flatMap((markup) => blocksNamed(wiki, markup)).flatMap((id) =>
      casesInBlock(wiki, id).map(({ name, alias = name }, index): CaseHead => {
        return { key: `${index} ${id}`, name, aliases: alias === name ? [] : [alias] };
      }),
    ),
  sameData,
);

export interface ListedCase extends CaseHead {
  /** Its name or its block's opener; for a case in an attachment, the `@file` that brings it in. */
  readonly place: Place;
}

/** Every test case, with where it stands on a page. */
export const testCasesOf = query(
  (wiki): readonly ListedCase[] =>
    caseHeadsOf(wiki).map((head) => {
      const { block, place, importedAt } = caseAt(wiki, head.key);
      return { ...head, place: importedAt ? placeInBlock(block, importedAt) : place };
    }),
  sameData,
);

export function caseAt(wiki: Wiki, key: CaseKey): WrittenCase {
  const written = casesInBlock(wiki, key.slice(key.indexOf(' ') + 1) as BlockId)[parseInt(key)];
  if (!written) throw new Error(`The test case ${key} is gone.`);
  return written;
}

const headsByName = query((wiki) => groupBy(caseHeadsOf(wiki), ({ name }) => name));

const keyOfCaseNamed = query(
  (wiki, name: string): CaseKey | undefined =>
    (headsByName(wiki).get(name)?.[0] ?? caseHeadsOf(wiki).find(({ aliases }) => aliases.includes(name)))?.key,
);

/** The block's `@prefix`, and the case that it names if there is one. */
export function prefixOf(wiki: Wiki, id: BlockId): { name: Name; key: CaseKey | undefined } | undefined {
  const value = annotationValue(blockOf(wiki, id), 'prefix');
  const name = value?.text ? parseName(value) : undefined;
  return name && { name, key: keyOfCaseNamed(wiki, name.text) };
}

/** The case's prefixes, the outermost first, and then the case. A circle ends where it would close. */
export function chainOf(wiki: Wiki, key: CaseKey): WrittenCase[] {
  const keys = new Set([key]);
  for (const current of keys) keys.add(prefixOf(wiki, caseAt(wiki, current).block)?.key ?? current);
  return [...keys].reverse().map((one) => caseAt(wiki, one));
}
