/** The values of the variables that a server provides, as far as a folder can tell them. */
import { contentOf } from '../../wiki/inputs';
import { interWikiPrefixes } from '../../wiki/links';
import { pagesOf } from '../../wiki/pages';
import { settingsOf } from '../../wiki/settings';
import type { RenderContext } from './renderers';

export function builtInVariable({ wiki, page, file }: RenderContext, name: string): string | undefined {
  switch (name.toLowerCase()) {
    case 'pagename':
      return page;
    case 'totalpages':
      return String(pagesOf(wiki).length);
    case 'encoding':
      return (settingsOf(wiki).encoding ?? contentOf(wiki, file)?.encoding ?? 'utf-8').toUpperCase();
    case 'baseurl':
      return settingsOf(wiki).baseUrl;
    case 'interwikilinks':
      return interWikiPrefixes(wiki).join(', ');
    case 'inlinedimages':
      return '*.png';
    case 'applicationname':
      return 'KnowCI';
    case 'requestcontext':
      return 'view';
    case 'loginstatus':
      return 'anonymous';
    default:
      return undefined;
  }
}
