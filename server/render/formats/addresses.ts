/** Where the links of an exported page lead. */
import type { Wiki } from '../../wiki/memo/query';
import { settingsOf } from '../../wiki/settings';
import type { Destination } from '../document/content';

/** On the wiki's server; undefined where `baseUrl` names none. */
export function serverAddress(wiki: Wiki, destination: Destination): string | undefined {
  const base = settingsOf(wiki).baseUrl?.replace(/\/(?:Wiki\.jsp.*)?$/, '');
  if (base === undefined || !/^https?:\/\//i.test(base)) return undefined;
  switch (destination.kind) {
    case 'page':
      return `${base}/Wiki.jsp?page=${encoded(destination.name)}${destination.id ? `#${destination.id}` : ''}`;
    case 'missing':
      return `${base}/Edit.jsp?page=${encoded(destination.name)}`;
    case 'attachment':
      return `${base}/attach/${encoded(destination.attachment.page)}/${encoded(destination.attachment.name)}`;
  }
}

/** For a file that lies in the wiki folder, beside the exports of the other pages. */
export function localAddress(destination: Destination): string {
  if (destination.kind === 'attachment') return destination.attachment.file.split('/').map(encoded).join('/');
  return `${encoded(destination.name)}.html${destination.kind === 'page' && destination.id ? `#${destination.id}` : ''}`;
}

/** The detour through bytes mends half a surrogate pair, which `encodeURIComponent` would refuse. */
function encoded(text: string): string {
  return encodeURIComponent(Buffer.from(text).toString());
}
