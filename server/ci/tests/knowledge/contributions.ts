import type { Contribution } from '../../../wiki/registry';

export const knowledgeTestContributions: readonly Contribution[] = [];
