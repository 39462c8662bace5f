import { codesPoint } from '../wiki/codes';
import { includeCodes } from '../wiki/includes/check';
import { contribute, type Contribution } from '../wiki/registry';
import { markupRenderersPoint, pluginRenderersPoint } from './document/renderers';
import { generalRenderers } from './markups/general';
import { includeRenderers } from './markups/include';
import { knowledgeRenderers } from './markups/knowledge';
import { queryRenderers } from './markups/queries';
import { pageListPlugins } from './plugins/page-lists';
import { recentChanges } from './plugins/recent-changes';
import { search } from './plugins/search';
import { textPlugins } from './plugins/text-plugins';

export const renderContributions: readonly Contribution[] = [
  contribute(codesPoint, Object.values(includeCodes)),
  contribute(pluginRenderersPoint, [...textPlugins, ...pageListPlugins, recentChanges, search]),
  contribute(markupRenderersPoint, [
    ...generalRenderers,
    ...includeRenderers,
    ...knowledgeRenderers,
    ...queryRenderers,
  ]),
];
