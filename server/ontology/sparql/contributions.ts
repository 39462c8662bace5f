import { markupsPoint } from '../../wiki/markup';
import { contribute } from '../../wiki/registry';
import { sparqlMarkups } from './markups';

export const sparqlContributions = [contribute(markupsPoint, sparqlMarkups)];
