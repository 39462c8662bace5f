import { codesPoint } from '../wiki/codes';
import { includeCodes } from '../wiki/includes/check';
import { contribute, type Contribution } from '../wiki/registry';
import { markupRenderersPoint, pluginRenderersPoint } from './document/renderers';
import { generalRenderers } from './markups/general';
import { includeRenderers } from './markups/include';
import { knowledgeRenderers } from './markups/knowledge';
import { queryRenderers } from './markups/queries';
import { pageListPlugins } from './wiki-plugins/page-lists';
import { recentChanges } from './wiki-plugins/recent-changes';
import { search } from './wiki-plugins/search';
import { textPlugins } from './wiki-plugins/text-plugins';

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
