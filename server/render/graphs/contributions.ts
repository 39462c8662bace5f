import { markupsPoint } from '../../wiki/markup';
import { contribute } from '../../wiki/registry';
import { graphMarkups } from './markups';

export const graphContributions = [contribute(markupsPoint, graphMarkups)];
