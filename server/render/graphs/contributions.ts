import { codesPoint } from '../../wiki/codes';
import { markupsPoint } from '../../wiki/markup';
import { contribute } from '../../wiki/registry';
import { termSourcesPoint } from '../../wiki/terms';
import { picturesPoint } from '../picture';
import { graphTerms } from './check';
import { graphCodes } from './codes';
import { graphPictures } from './draw';
import { graphMarkups } from './markups';

export const graphContributions = [
  contribute(markupsPoint, graphMarkups),
  contribute(codesPoint, Object.values(graphCodes)),
  contribute(picturesPoint, graphPictures),
  contribute(termSourcesPoint, [graphTerms]),
];
