import { markupRenderersPoint } from '../render/document/renderers';
import { codesPoint } from '../wiki/codes';
import { markupsPoint } from '../wiki/markup';
import { contribute } from '../wiki/registry';
import { ciCodes } from './codes';
import { dashboardMarkups } from './dashboards/markups';
import { dashboardRenderers } from './dashboards/renderers';
import { testsPoint } from './test';
import { articleContains } from './tests/article-contains';
import { articleHasErrors } from './tests/article-has-errors';
import { articleHasMarkupErrors } from './tests/article-has-markup-errors';
import { articleHasWarnings } from './tests/article-has-warnings';
import { dashboardMetaCheck } from './tests/dashboard-meta-check';
import { wikiLinks } from './tests/wiki-links';

export const ciContributions = [
  contribute(codesPoint, Object.values(ciCodes)),
  contribute(markupsPoint, dashboardMarkups),
  contribute(markupRenderersPoint, dashboardRenderers),
  contribute(testsPoint, [
    articleContains,
    articleHasErrors,
    articleHasWarnings,
    articleHasMarkupErrors,
    dashboardMetaCheck,
    wikiLinks,
  ]),
];
