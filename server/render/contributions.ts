import type { Contribution } from '../wiki/registry';

export const renderContributions: readonly Contribution[] = [];
