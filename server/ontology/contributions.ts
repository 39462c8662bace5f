import { markupsPoint } from '../wiki/markup';
import { contribute } from '../wiki/registry';
import { ontologyMarkups } from './markups';

export const ontologyContributions = [contribute(markupsPoint, ontologyMarkups)];
