/** The markups that belong to neither knowledge bases, ontologies nor CI. */
import { annotationText, annotationValues } from '../../markup/block';
import { unquoted } from '../../markup/text';
import { unique } from '../../runtime/collections';
import { blockIdsOf, markupOfBlock } from '../../wiki/blocks';
import { filesNamedBy } from '../../wiki/link-graph';
import { pageAt } from '../../wiki/pages';
import { element, joined } from '../document/content';
import { pageLink } from '../document/links';
import type { MarkupRenderer } from '../document/renderers';
import { changesTable } from '../wiki-plugins/recent-changes';
import { framedImage } from '../wiki-plugins/text-plugins';

function badges(markup: string, label: string, separator: RegExp): MarkupRenderer {
  return {
    markup,
    render({ content }) {
      const words = content.text.split(separator).filter(Boolean);
      return element(
        'p',
        'remark',
        `${label}: `,
        joined(
          words.map((word) => element('span', 'badge', word)),
          ' ',
        ),
      );
    },
  };
}

const linkArticles: MarkupRenderer = {
  markup: 'LinkArticles',
  render(block, { wiki, page }) {
    const values = (name: string): string[] => annotationValues(block, name).map((value) => unquoted(value).text);
    const markups = values('markup').map((name) => name.replace(/^%%/, '').toLowerCase());
    const patterns = values('article');
    const items = unique(
      (patterns.length > 0 ? patterns : ['.*']).flatMap((text) =>
        filesNamedBy(wiki, page, { kind: 'pages', text, except: values('exclude') }),
      ),
    )
      .filter(
        (file) =>
          markups.length === 0 ||
          blockIdsOf(wiki, file).some((id) => markups.includes(markupOfBlock(id).toLowerCase())),
      )
      .flatMap((file) => pageAt(wiki, file) ?? [])
      .map((one) => element('li', {}, pageLink(one)));
    const header = annotationText(block, 'header');
    return [header && element('p', {}, element('b', {}, header)), items.length > 0 && element('ul', {}, items)];
  },
};

export const generalRenderers: readonly MarkupRenderer[] = [
  badges('Package', 'Package', /\n/),
  badges('tags', 'Tags', /[\s,;]+/),
  badges('status', 'Status', /\n/),
  { markup: 'Table', render: ({ content }, context) => element('div', {}, context.wikiText(content.text)) },
  {
    markup: 'Image',
    render: (block, context) =>
      framedImage(annotationText(block, 'src') ?? '', (name) => annotationText(block, name), context),
  },
  { markup: 'RecentChanges', render: (_, context) => element('div', {}, changesTable(context, { days: 30 })) },
  linkArticles,
];
