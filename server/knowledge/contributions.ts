import { markupsPoint } from '../wiki/markup';
import { contribute } from '../wiki/registry';
import { knowledgeMarkups } from './markups';

export const knowledgeContributions = [contribute(markupsPoint, knowledgeMarkups)];
