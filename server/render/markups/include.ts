/** `%%Include`, and the markups that show a stored copy. */
import { annotationText, type Block } from '../../markup/block';
import { errorMessage } from '../../runtime/errors';
import { quoted } from '../../runtime/words';
import { homePageOf } from '../../wiki/articles';
import { findAttachment } from '../../wiki/attachments';
import { headingId } from '../../wiki/headings';
import { missing } from '../../wiki/includes/check';
import { readZoom } from '../../wiki/includes/entries';
import { includesOfBlock, type Include, type Included } from '../../wiki/includes/includes';
import { partNodesOf, spanOfPart } from '../../wiki/includes/parts';
import { importCopyName } from '../../wiki/markups/imports';
import { wikify } from '../../wiki/names';
import { element, elementsIn, heading, headingTag, type Content, type Element, type Piece } from '../document/content';
import { attachmentLink, pageLink } from '../document/links';
import type { MarkupRenderer, RenderContext } from '../document/renderers';
import { blockCard, card, sourceOf } from '../document/source-card';
import { templateStyles } from '../formats/word/template';

const isShown = (block: Block, name: string): boolean => /^(?:show|true)$/i.test(annotationText(block, name) ?? '');

const include: MarkupRenderer = {
  markup: 'Include',
  render(block, context, id) {
    const includes = includesOfBlock(context.wiki, id);
    const numbers = includes.some(({ entry }) => entry.marks.endsWith('#'));
    const zoom = readZoom(annotationText(block, 'zoom') ?? '');
    const entries = includes.map((one) => {
      const content = renderEntry(one, block, numbers, context);
      if (!isShown(block, 'frame') || one.resolution?.kind !== 'found') return content;
      const source = element('div', 'include-source', linkToSource(one.resolution, context));
      return element('div', 'include-frame', source, content);
    });
    return element(
      'div',
      { class: 'include', style: zoom === undefined ? undefined : `zoom: ${zoom}` },
      templateOf(block, context),
      titleBlock(block),
      isShown(block, 'definition') && card('Include', undefined, sourceOf(block)),
      entries,
    );
  },
};

function templateOf(block: Block, context: RenderContext): Content {
  const name = annotationText(block, 'template');
  if (!name) return undefined;
  const unusable = (reason: string): Content =>
    element('p', {}, context.error(`The template ${quoted(name)} cannot be used. ${reason}`));
  const template = findAttachment(context.wiki, homePageOf(context.wiki, context.file), name);
  if (!template) return unusable('There is no such attachment.');
  try {
    return { ...element('div'), wordStyles: templateStyles(context.wiki, template) };
  } catch (error) {
    return unusable(errorMessage(error));
  }
}

function titleBlock(block: Block): Content {
  const lines = ['project', 'title', 'author', 'version'].flatMap((name) => {
    const text = annotationText(block, name);
    return text ? element('p', `document-${name}`, name === 'version' ? `Version ${text}` : text) : [];
  });
  return lines.length > 0 && element('div', 'title-block', lines);
}

function renderEntry({ entry, resolution }: Include, block: Block, numbers: boolean, context: RenderContext): Content {
  const { wiki } = context;
  const { marks, label } = entry;
  if (resolution && resolution.kind !== 'found')
    return element('p', {}, context.error(missing(wiki, resolution).message));
  const part = resolution?.part === undefined ? undefined : partNodesOf(wiki, resolution.page.file)[resolution.part];
  const content = resolution
    ? context.embed({
        file: resolution.page.file,
        span: spanOfPart(wiki, resolution.page.file, resolution.part),
        variables: new Map(new URLSearchParams(annotationText(block, 'urlParameter'))),
      })
    : [];
  if (marks === '') return content;

  const own = part && part.part.kind !== 'block' ? takeTitle(content) : undefined;
  const numbered = marks.endsWith('#') || (marks.endsWith('-') && numbers);
  normalise(content, marks.length + 1, marks.endsWith('*') ? false : numbered || undefined);
  const title = label?.text ?? part?.part.names.at(-1) ?? resolution?.page.name;
  if (marks.endsWith('-') || title === undefined) return content;
  const id = own?.attributes.id ?? headingId(context.page, wikify(title));
  return [{ ...heading(marks.length, id, title), outline: { level: marks.length, numbered } }, content];
}

/** Removes a chapter's heading or a definition's term, whose place the generated heading takes. */
function takeTitle(content: Piece[]): Element | undefined {
  const [first] = content;
  if (typeof first !== 'object') return undefined;
  if (first.outline) content.shift();
  else if (first.tag === 'dl')
    content[0] = {
      ...first,
      tag: 'div',
      children: elementsIn(first.children).find(({ tag }) => tag === 'dd')?.children ?? [],
    };
  return first;
}

/** Shifts the headings so that the largest has this level. No numbers, once asked for, holds at any depth. */
function normalise(content: readonly Piece[], level: number, numbered: boolean | undefined): void {
  const headings = elementsIn(content).flatMap((one) => (one.outline ? { one, outline: one.outline } : []));
  const largest = headings.reduce((least, { outline }) => Math.min(least, outline.level), Infinity);
  for (const { one, outline } of headings) {
    outline.level += level - largest;
    outline.numbered = numbered === false ? false : (outline.numbered ?? numbered);
    one.tag = headingTag(outline.level);
  }
}

function linkToSource({ page, part }: Included, { wiki }: RenderContext): Element {
  const name = part === undefined ? undefined : partNodesOf(wiki, page.file)[part]?.part.names.at(-1);
  const { start } = spanOfPart(wiki, page.file, part);
  return pageLink(page, name ? `${page.name} › ${name}` : page.name, { at: { file: page.file, start, end: start } });
}

const interWikiImport: MarkupRenderer = {
  markup: 'InterWikiImport',
  render(block, context) {
    const name = importCopyName(block);
    const copy = findAttachment(context.wiki, homePageOf(context.wiki, context.file), name);
    const origin = `${quoted(annotationText(block, 'page') ?? '')} of ${annotationText(block, 'wiki') ?? 'another wiki'}`;
    if (!copy)
      return element('div', 'information', `There is no copy of ${origin} yet. A server stores it as ${name}.`);
    const isTracking = annotationText(block, 'mode')?.toLowerCase() === 'tracking';
    const source = attachmentLink(copy, `${isTracking ? 'Tracks' : 'Copy of'} ${origin}`);
    return element(
      'div',
      'include-frame',
      element('div', 'include-source', source),
      !isTracking && context.embed({ file: copy.file }),
    );
  },
};

const attachment: MarkupRenderer = {
  markup: 'Attachment',
  render(block, context) {
    const name = annotationText(block, 'attachment') ?? '';
    const copy = findAttachment(context.wiki, homePageOf(context.wiki, context.file), name);
    if (!copy) return blockCard(block, element('p', {}, context.error(`There is no attachment ${quoted(name)}.`)));
    if (annotationText(block, 'compile')?.toLowerCase() !== 'true' || copy.zipEntry !== undefined)
      return blockCard(block, undefined, attachmentLink(copy));
    return element(
      'div',
      'include-frame',
      element('div', 'include-source', attachmentLink(copy)),
      context.embed({ file: copy.file }),
    );
  },
};

export const includeRenderers = [include, interWikiImport, attachment];
