import { markupsPoint } from '../../wiki/markup';
import { contribute } from '../../wiki/registry';
import { testCaseMarkups } from './markups';

export const testCaseContributions = [contribute(markupsPoint, testCaseMarkups)];
