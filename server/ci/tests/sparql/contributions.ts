import { contribute } from '../../../wiki/registry';
import { testsPoint } from '../../test';
import { sparqlAsk } from './sparql-ask';
import { sparqlResultSize } from './sparql-result-size';
import { sparqlResultTable } from './sparql-result-table';

export const sparqlTestContributions = [contribute(testsPoint, [sparqlAsk, sparqlResultSize, sparqlResultTable])];
