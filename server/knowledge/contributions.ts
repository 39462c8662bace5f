import { codesPoint } from '../wiki/codes';
import { markupsPoint } from '../wiki/markup';
import { contribute } from '../wiki/registry';
import { termSourcesPoint } from '../wiki/terms';
import { knowledgeCodes } from './codes';
import { knowledgeMarkups } from './markups';
import { knowledgeTerms } from './terms';

export const knowledgeContributions = [
  contribute(markupsPoint, knowledgeMarkups),
  contribute(codesPoint, Object.values(knowledgeCodes)),
  contribute(termSourcesPoint, [knowledgeTerms]),
];
