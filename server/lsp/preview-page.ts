/** A rendered page as the preview gets it. */
import { createHash } from 'node:crypto';
import { DiagnosticSeverity } from 'vscode-languageserver';
import type { PreviewLink, PreviewPage, PreviewProblem, PreviewRequest } from '../../protocol/preview';
import { isBlock, type Attributes, type Destination, type Element, type Image } from '../render/document/content';
import type { RenderedPage } from '../render/document/page';
import { dataUrl, pictureStyles } from '../render/formats/html';
import { PAGE_STYLE } from '../render/formats/page-style';
import { safeTree } from '../render/formats/safe-tree';
import { diagnosticsOf } from '../wiki/diagnostics';
import { linesOf } from '../wiki/inputs';
import { cleanName } from '../wiki/names';
import { fileForNewPage } from '../wiki/pages';
import type { Session } from './session';
import { toDiagnostics } from './to-diagnostics';

const SHOWN_SEVERITIES = new Map<DiagnosticSeverity | undefined, PreviewProblem['severity']>([
  [DiagnosticSeverity.Error, 'error'],
  [DiagnosticSeverity.Warning, 'warning'],
]);

const imageKeys = new WeakMap<Uint8Array, string>();

function keyOf({ bytes }: Image): string {
  const key = imageKeys.get(bytes) ?? createHash('sha256').update(bytes).digest('base64url');
  imageKeys.set(bytes, key);
  return key;
}

export function previewPage(
  session: Session,
  page: RenderedPage,
  problems: readonly PreviewProblem[],
  { webImages, knownImages }: PreviewRequest,
): PreviewPage {
  const lines = linesOf(session.live, page.file);
  const images: Record<string, string | null> = {};
  let blockedImages = 0;
  const attributesOf = (element: Element): Attributes => {
    const { destination, image, embedded } = element;
    const place = isBlock(element) && !['td', 'th'].includes(element.tag) ? element.place : undefined;
    if (image) images[keyOf(image)] ??= knownImages.includes(keyOf(image)) ? null : dataUrl(image);
    return {
      ...(destination && { href: '#', 'data-link': JSON.stringify(linkTo(session, destination)) }),
      ...(image && { 'data-image': keyOf(image) }),
      ...(place && !embedded && { 'data-line': String(lines.position(place.start).line) }),
      ...(place && embedded && { 'data-source': JSON.stringify(session.locationOf({ ...place, end: place.start })) }),
    };
  };
  const loads = (url: string): boolean => {
    const isSecure = /^https:/i.test(url);
    if (isSecure && !webImages) blockedImages++;
    return isSecure && webImages;
  };
  const nodes = safeTree(page.content, { attributesOf, loads });
  const lineCount = lines.position(Infinity).line + 1;
  return { name: page.name, nodes, css: PAGE_STYLE + pictureStyles(page), lineCount, images, blockedImages, problems };
}

/** Those of the Problems panel, errors first. Throws Pending. */
export function previewProblems(session: Session, { file, faults }: RenderedPage): PreviewProblem[] {
  const refusals = faults
    .filter(({ isRefusal }) => isRefusal)
    .map(({ message, place }): PreviewProblem => ({ severity: 'error', message, location: session.locationOf(place) }));
  const uri = session.uriOf(file);
  const listed = toDiagnostics(diagnosticsOf(session.live, file), session.findings.in(file), () => uri);
  const remarks = listed.flatMap(({ severity, message, range }) => {
    const shown = SHOWN_SEVERITIES.get(severity);
    const text = typeof message === 'string' ? message : message.value;
    return shown ? { severity: shown, message: text, location: { uri, range } } : [];
  });
  return [...refusals, ...remarks].sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}

function linkTo(session: Session, destination: Destination): PreviewLink {
  switch (destination.kind) {
    case 'page':
      return destination.at
        ? { kind: 'source', location: session.locationOf(destination.at) }
        : { kind: 'page', uri: session.uriOf(destination.file), id: destination.id };
    case 'attachment':
      return { kind: 'file', uri: session.uriOf(destination.attachment.file) };
    case 'missing':
      return { kind: 'missing', name: destination.name };
  }
}

/** Undefined where no page can have that name. */
export function uriForNewPage(session: Session, linkText: string): string | undefined {
  const name = cleanName(linkText);
  const file = name === '' ? undefined : fileForNewPage(session.live, name);
  return file && session.uriOf(file);
}
