import { codesPoint } from '../wiki/codes';
import { includeCodes } from '../wiki/includes/check';
import { contribute, type Contribution } from '../wiki/registry';

export const renderContributions: readonly Contribution[] = [contribute(codesPoint, Object.values(includeCodes))];
