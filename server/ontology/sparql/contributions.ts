import { codesPoint } from '../../wiki/codes';
import { markupsPoint } from '../../wiki/markup';
import { contribute } from '../../wiki/registry';
import { termSourcesPoint } from '../../wiki/terms';
import { constructsPoint } from '../ontology';
import { sparqlCodes } from './codes';
import { constructedChunksOf } from './construct';
import { sparqlMarkups } from './markups';
import { sparqlTerms } from './occurrences';

export const sparqlContributions = [
  contribute(markupsPoint, sparqlMarkups),
  contribute(codesPoint, Object.values(sparqlCodes)),
  contribute(termSourcesPoint, [sparqlTerms]),
  contribute(constructsPoint, [constructedChunksOf]),
];
