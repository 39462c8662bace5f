import { contribute, type Contribution } from '../../../wiki/registry';
import { testsPoint } from '../../test';
import { testCase } from './test-case';

export const caseTestContributions: readonly Contribution[] = [contribute(testsPoint, [testCase])];
