import type { Contribution } from '../../../wiki/registry';

export const ontologyTestContributions: readonly Contribution[] = [];
