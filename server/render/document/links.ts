/** Links, and the images that they and plugins name. */
import { decodeHTMLStrict } from 'entities/decode';
import { isExternal } from '../../markup/links';
import type { Link } from '../../markup/tree';
import { errorMessage } from '../../runtime/errors';
import { quoted } from '../../runtime/words';
import { followAliases } from '../../wiki/aliases';
import { homePageOf, titleOf } from '../../wiki/articles';
import { attachmentBytes, findAttachment, type Attachment } from '../../wiki/attachments';
import { UnreadableFile } from '../../wiki/files';
import { findHeading, headingId, headingsOf } from '../../wiki/headings';
import { resolvePage, resolveTarget } from '../../wiki/links';
import type { Wiki } from '../../wiki/memo/query';
import { formEncode, wikify } from '../../wiki/names';
import type { Page } from '../../wiki/pages';
import type { Place } from '../../wiki/places';
import { isCheckable } from '../../wiki/references';
import { element, placeholder, type Attributes, type Content, type Element, type Piece } from './content';
import type { RenderContext } from './renderers';

const INLINED = /\.png$/i;

const MEDIA_TYPES = new Map([
  ...['png', 'gif', 'jpeg', 'webp', 'avif', 'bmp'].map((type) => [type, `image/${type}`] as const),
  ['jpg', 'image/jpeg'],
  ['svg', 'image/svg+xml'],
  ['ico', 'image/x-icon'],
]);

/** The stock prefixes that lead to the same site from every server. */
const INTERWIKI_SITES = new Map([
  ['JSPWiki', 'https://jspwiki-wiki.apache.org/Wiki.jsp?page='],
  ['Wikipedia', 'https://en.wikipedia.org/wiki/'],
  ['Google', 'https://www.google.com/search?q='],
]);

export function renderLink(link: Link, context: RenderContext): Content {
  const target = link.target.text;
  const label = decodeHTMLStrict(link.label?.text ?? target);
  const footnote = (name: string): string =>
    `ref-${formEncode(titleOf(context.wiki, context.file))}-${formEncode(name)}`.replaceAll('%', '_');
  switch (link.form) {
    case 'empty':
      return element('u', {}, label);
    case 'footnote':
      return element('a', { class: 'footnote', id: footnote(target.slice(1)) }, `[${label}]`);
    case 'footnote-reference':
      return element('a', { class: 'footnoteref', href: `#${footnote(target)}` }, `[${label}]`);
    default:
  }
  const anchor = linkTo(target, label, context);
  const { destination, attributes } = anchor;
  const source = destination?.kind === 'attachment' ? target : destination ? undefined : attributes.href;
  if (source !== undefined && INLINED.test(source)) {
    const image = imageOf(source, { class: 'inline', alt: label }, context);
    const leadsOn = link.label && (isExternal(label) || resolvePage(context.wiki, label));
    return leadsOn ? linkTo(label, image, context) : image;
  }
  for (const { name, value } of link.attributes)
    attributes[name.text] = name.text === 'class' ? `${attributes.class ?? ''} ${value.text}` : value.text;
  return anchor;
}

/** `target` is what may stand in a link's brackets. */
export function linkTo(target: string, label: Content, { wiki, file }: RenderContext): Element {
  if (isExternal(target)) return element('a', { class: 'external', href: target }, label);
  const found = resolveTarget(wiki, homePageOf(wiki, file), target);
  switch (found.kind) {
    case 'page': {
      const page = followAliases(wiki, found.page);
      const anchor =
        found.heading && (findHeading(headingsOf(wiki, page.file), found.heading)?.anchor ?? wikify(found.heading));
      return pageLink(page, label, anchor ? { id: headingId(page.name, anchor) } : {});
    }
    case 'attachment':
      return attachmentLink(found.attachment, label);
    case 'missing':
      return missingLink(found.name, label);
    case 'special':
      return element('a', { class: 'wikipage', title: 'Only a server has this page.' }, label);
    case 'interwiki': {
      const site = INTERWIKI_SITES.get(found.prefix);
      const href = found.url ?? (site && site + target.slice(found.prefix.length + 1).replaceAll(' ', '%20'));
      const title = href ? undefined : `Give ${found.prefix} an address under "interWiki" in knowci.json.`;
      return element('a', { class: 'interwiki', href, title }, label);
    }
  }
}

export function pageLink(
  { name, file }: Page,
  label: Content = name,
  within: { id?: string; at?: Place } = {},
): Element {
  return { ...element('a', 'wikipage', label), destination: { kind: 'page', name, file, ...within } };
}

/** Opens the editor there; in an exported file, it leads to the page. */
export function sourceLink(wiki: Wiki, at: Place, label: Content): Element {
  return pageLink({ name: titleOf(wiki, at.file), file: at.file }, label, { at });
}

export function missingLink(name: string, label: Content = name): Element {
  const attributes = { class: 'createpage', title: `There is no page ${quoted(name)} yet.` };
  return { ...element('a', attributes, label), destination: { kind: 'missing', name } };
}

export function attachmentLink(attachment: Attachment, label: Content = attachment.name): Element {
  return { ...element('a', 'attachment', label), destination: { kind: 'attachment', attachment } };
}

/** A bare file name means an attachment of the page that holds the text, also where that is included. */
export function imageOf(source: string, attributes: Attributes, context: RenderContext): Piece {
  const { wiki, file } = context;
  if (/^https?:/i.test(source)) return element('img', { ...attributes, src: source });
  const attachment = findAttachment(wiki, homePageOf(wiki, file), source.replace(/^attach\//, ''));
  if (!attachment) {
    return isCheckable(source)
      ? context.error(`There is no attachment ${quoted(source)}.`)
      : placeholder(attributes.alt || 'Image', `The image is not in the wiki folder: ${source.slice(0, 200)}`);
  }
  const mediaType = MEDIA_TYPES.get((attachment.zipEntry ?? attachment.name).split('.').at(-1)?.toLowerCase() ?? '');
  if (mediaType === undefined) return attachmentLink(attachment);
  try {
    return {
      ...element('img', attributes),
      image: { attachment, mediaType, bytes: attachmentBytes(wiki, attachment) },
    };
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return context.error(`${quoted(source)} cannot be shown. ${errorMessage(error)}`);
  }
}
