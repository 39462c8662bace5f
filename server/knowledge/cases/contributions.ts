import type { BlockId } from '../../wiki/blocks';
import { codesPoint } from '../../wiki/codes';
import { markupsPoint } from '../../wiki/markup';
import type { Wiki } from '../../wiki/memo/query';
import { contribute } from '../../wiki/registry';
import { termUsersPoint } from '../checks';
import type { Resolver } from '../compile/resolver';
import { casesInBlock } from './cases';
import { caseCodes } from './codes';
import { testCaseMarkups } from './markups';
import { resolveSteps } from './resolve';

function resolve(wiki: Wiki, id: BlockId, resolver: Resolver): void {
  for (const written of casesInBlock(wiki, id)) resolveSteps(resolver, written);
}

export const testCaseContributions = [
  contribute(codesPoint, Object.values(caseCodes)),
  contribute(markupsPoint, testCaseMarkups),
  contribute(termUsersPoint, [
    { markup: 'TestCase', resolve },
    { markup: 'TestCaseTable', resolve },
  ]),
];
