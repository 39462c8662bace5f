/** What `[{$name}]` shows. */
import { quoted } from '../../runtime/words';
import { contentOf } from '../../wiki/inputs';
import { interWikiPrefixes } from '../../wiki/links';
import { pagesOf } from '../../wiki/pages';
import { settingsOf } from '../../wiki/settings';
import { isKnownVariable } from '../../wiki/variables';
import { placeholder, type Content } from './content';
import type { RenderContext } from './renderers';

const MAX_EXPANSION = 1e6;

export function renderVariable(name: string, context: RenderContext): Content {
  const value = context.variable(name);
  if (value !== undefined) return value;
  return isKnownVariable(context.wiki, context.file, name)
    ? placeholder(`$${name}`, 'This has a value only on a server, or where the page is included.')
    : context.error(`There is no variable ${quoted(name)}.`);
}

/** With each `{$name}` that has a value replaced by it. */
export function expanded(text: string, valueOf: (name: string) => string | undefined): string {
  let added = 0;
  return text.replace(/\{\$([^{}]+)\}/g, (written, name: string) => {
    const value = valueOf(name) ?? written;
    added += value.length;
    if (added > MAX_EXPANSION) throw new Error('its variables expand to more than a million characters.');
    return value;
  });
}

/** Those that a server provides, as far as a folder can tell them. */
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
