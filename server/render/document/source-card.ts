/** The frame around a `%%` block, and how a block looks that has no renderer of its own. */
import { annotationText, type Block } from '../../markup/block';
import type { MarkupNode } from '../../markup/tree';
import type { BlockId } from '../../wiki/blocks';
import { markupNamed } from '../../wiki/trees';
import { pictureOf, pictureSourceOf } from '../picture';
import { element, placeholder, type Content, type Element } from './content';
import { highlighted } from './highlight';
import type { RenderContext } from './renderers';

export function card(kind: string, name: Content, ...body: Content[]): Element {
  const title = element('div', 'markup-title', element('span', 'markup-kind', kind), name && [' ', name]);
  return element('div', 'markup', title, body);
}

/** A card with the block's annotations below its body. */
export function blockCard(block: Block, body: Content, name: Content = annotationText(block, 'name')): Element {
  const notes = block.annotations
    .filter((annotation) => annotation.name.text.toLowerCase() !== 'name')
    .map(({ name: key, value }) => element('div', {}, element('span', 'typ', `@${key.text}:`), ` ${value.text}`));
  return card(block.markup, name, body, notes.length > 0 && element('div', 'markup-notes', notes));
}

export function sourceOf({ content: { text } }: Block): Content {
  return text !== '' && element('pre', {}, highlighted(text));
}

export function defaultLook({ block, state }: MarkupNode, context: RenderContext, id: BlockId | undefined): Content {
  if (state !== 'active') {
    const source = card(
      block.writtenName.text,
      state === 'off' ? 'switched off' : 'unknown markup',
      element('pre', {}, block.text),
    );
    return { ...source, attributes: { class: `markup markup-${state}` } };
  }
  if (id && pictureSourceOf(context.wiki, id)) return figureOf(id, context);
  const markup = markupNamed(context.wiki, block.markup);
  if (block.form === 'inline') return placeholder(block.markup, markup?.description);
  if (block.content.text === '' && markup?.contentless)
    return element('p', {}, placeholder(block.markup, markup.description));
  return blockCard(block, sourceOf(block));
}

function figureOf(id: BlockId, context: RenderContext): Content {
  const { wiki } = context;
  const picture = pictureOf(wiki, id);
  if (picture.kind === 'message') {
    const text = `${picture.title}. ${picture.advice}`;
    return picture.isEmpty ? element('div', 'information', text) : element('p', {}, context.error(text));
  }
  const source = pictureSourceOf(wiki, id);
  const name = source?.name?.(wiki, id);
  const caption = picture.notes?.join(' · ');
  return element(
    'figure',
    {},
    {
      ...element('div', { class: picture.keepsColors ? 'picture own-colors' : 'picture', title: name ?? source?.noun }),
      drawing: picture,
    },
    caption && element('figcaption', {}, caption),
  );
}
