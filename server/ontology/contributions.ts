import { codesPoint } from '../wiki/codes';
import { markupsPoint } from '../wiki/markup';
import { contribute } from '../wiki/registry';
import { termSourcesPoint } from '../wiki/terms';
import { ontologyCodes } from './codes';
import { ontologyTerms } from './definitions';
import { ontologyMarkups } from './markups';

export const ontologyContributions = [
  contribute(markupsPoint, ontologyMarkups),
  contribute(codesPoint, Object.values(ontologyCodes)),
  contribute(termSourcesPoint, [ontologyTerms]),
];
