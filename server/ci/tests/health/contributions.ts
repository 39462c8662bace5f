import { contribute } from '../../../wiki/registry';
import { testsPoint } from '../../test';
import { wikiAccessRules } from './wiki-access-rules';
import { wikiCss } from './wiki-css';
import { wikiFiles } from './wiki-files';
import { wikiHtml } from './wiki-html';
import { wikiIslands } from './wiki-islands';
import { wikiSettings } from './wiki-settings';
import { wikiUnreferenced } from './wiki-unreferenced';

export const healthTestContributions = [
  contribute(testsPoint, [wikiSettings, wikiFiles, wikiAccessRules, wikiCss, wikiHtml, wikiIslands, wikiUnreferenced]),
];
