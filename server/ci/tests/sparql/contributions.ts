import type { Contribution } from '../../../wiki/registry';

export const sparqlTestContributions: readonly Contribution[] = [];
