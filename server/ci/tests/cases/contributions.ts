import type { Contribution } from '../../../wiki/registry';

export const caseTestContributions: readonly Contribution[] = [];
