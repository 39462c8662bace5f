import type { Contribution } from '../../../wiki/registry';

export const healthTestContributions: readonly Contribution[] = [];
