/** The markups that belong to neither knowledge bases, ontologies nor CI. */
import { annotationValue } from '../../markup/block';
import { unquoted } from '../../markup/text';
import { homePageOf } from '../articles';
import { fileOfBlock } from '../blocks';
import { checkAttachment, checkLinksInText } from '../checks/links';
import { choice, flag, list, mandatory, packaged, text, type Markup } from '../markup';
import { isCheckable } from '../references';

const image: Markup = {
  name: 'Image',
  description: 'Shows an attached or external image.',
  annotations: {
    ...packaged,
    src: mandatory(text('An attachment or a URL.')),
    width: text('The width, in pixels or with a unit.'),
    height: text('The height, in pixels or with a unit.'),
    alt: text('The text for readers who cannot see the image.'),
    style: text('CSS for the image.'),
    id: text('The HTML id.'),
    class: text('A CSS class.'),
    caption: text('A line below the image.'),
    align: text('left, center or right.'),
  },
  check(wiki, block, id) {
    const source = annotationValue(block, 'src');
    return source && isCheckable(unquoted(source).text)
      ? checkAttachment(wiki, homePageOf(wiki, fileOfBlock(id)), unquoted(source))
      : [];
  },
};

/** Tools of a running server, which take neither content nor annotations. */
const serverTools = Object.entries({
  MarkupDocumentation: 'Lists the installed markups.',
  ObjectInfo: 'Shows where a term is defined and used.',
  ObjectInfoLookUp: 'A search field for terms.',
  Administration: "The server's administration tools.",
  ReadOnly: 'A switch that makes the server read-only.',
  ReadOnlyMessage: 'The notice shown while the server is read-only.',
  RecentChanges: 'Lists the latest changes.',
}).map(([name, description]): Markup => ({ name, description, annotations: {}, contentless: true }));

export const generalMarkups: readonly Markup[] = [
  {
    name: 'Package',
    description: 'Sets the package of all blocks on the page that have no `@package`.',
    annotations: {},
  },
  { name: 'tags', description: "The page's tags, divided by blanks, commas or semicolons.", annotations: {} },
  { name: 'status', description: "The page's editorial status.", annotations: {} },
  {
    name: 'Table',
    description: 'A wiki table that a server lets readers edit in place.',
    annotations: {},
    check: (wiki, { content }, id) => checkLinksInText(wiki, homePageOf(wiki, fileOfBlock(id)), content),
  },
  image,
  {
    name: 'LinkArticles',
    description: 'Links to the pages that match.',
    contentless: true,
    annotations: {
      ...packaged,
      article: list('A pattern for the pages to list.'),
      exclude: list('A pattern for pages to leave out.'),
      markup: list('Lists only pages that have this markup.'),
      template: text('How each link is written.'),
      header: text('A heading above the list.'),
      frame: text('Whether the list has a frame.'),
      prefixReduction: flag('Drops the prefix that all names share.'),
    },
  },
  {
    name: 'Version',
    description: "The server's version.",
    inline: true,
    contentless: true,
    annotations: { type: choice('How much is shown.', 'short', 'long') },
  },
  {
    name: 'RenderKDOM',
    description: "Shows the server's syntax tree of the page.",
    contentless: true,
    annotations: { hideBlank: choice('Leaves out blank sections.', 'yes', 'no', 'plain') },
  },
  {
    name: 'SnapshotControlPanel',
    description: "Creates and restores snapshots of the server's content.",
    contentless: true,
    annotations: { dependency: text('What a snapshot depends on.') },
  },
  ...serverTools,
];
