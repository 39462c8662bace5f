/** The `[{Name}]` plugins that a server ships. */
import { extensionPoint } from './registry';

export interface PluginSpec {
  readonly name: string;
  readonly description: string;
  /** The main ones; a server ignores others, so only near misses of these are reported. */
  readonly parameters: readonly string[];
  readonly required?: string;
}

export const pluginsPoint = extensionPoint<PluginSpec>('wiki-plugin');

function plugin(name: string, description: string, parameters = '', required?: string): PluginSpec {
  return { name, description, parameters: parameters.split(' ').filter(Boolean), required };
}

const LIST = 'include exclude before after separator maxwidth show showLastModified columns sortOrder';
const CONDITION = 'group user ip page contains var is exists';

export const stockPlugins: readonly PluginSpec[] = [
  plugin('TableOfContents', "The page's headings as links.", 'title numbered start prefix'),
  plugin(
    'Image',
    'An attached or external image.',
    'src align height width alt caption link target style class border title',
    'src',
  ),
  plugin(
    'InsertPage',
    "Another page's text, or one section of it.",
    'page section maxlength default style class show',
    'page',
  ),
  plugin('If', 'Shows its body when a condition holds.', CONDITION),
  plugin('IfPlugin', 'Shows its body when a condition holds.', CONDITION),
  plugin('ReferringPagesPlugin', 'The pages that link to a page.', `page max extras ${LIST}`),
  plugin(
    'ReferredPagesPlugin',
    'The pages that a page links to, as a tree.',
    'page depth type include exclude format columns',
  ),
  plugin('UndefinedPagesPlugin', 'The pages that are linked to but do not exist.', LIST),
  plugin('UnusedPagesPlugin', 'The pages that nothing links to.', `excludeattachments ${LIST}`),
  plugin('ReferringUndefinedPagesPlugin', 'The pages that link to missing pages.', `max extras ${LIST}`),
  plugin('IndexPlugin', 'All pages in alphabetical order.', 'include exclude'),
  plugin('RecentChangesPlugin', 'The pages that were changed lately.', 'since format timeFormat dateFormat'),
  plugin('Search', 'The pages that match a query.', 'query set max'),
  plugin('Counter', 'A number that grows with each use on the page.', 'name increment start showResult'),
  plugin('CurrentTimePlugin', 'The current date and time.', 'format'),
  plugin('Denounce', 'A link that search engines do not get to see.', 'link text'),
  plugin('WeblogPlugin', 'The entries of a blog.', 'page days startDate maxEntries entryFormat allowComments preview'),
  plugin('WeblogEntryPlugin', 'A link that creates a blog entry.'),
  plugin('WeblogArchivePlugin', "A blog's months."),
  plugin('Note', 'A note behind an icon.'),
  plugin('Groups', "The wiki's groups."),
  plugin('SessionsPlugin', "The server's sessions."),
  plugin('ListLocksPlugin', 'The pages that are being edited on the server.'),
  plugin('PageViewPlugin', 'How often pages were viewed.'),
  plugin('BugReportHandler', 'Turns a submitted form into a page.'),
  ...['Open', 'Close', 'Set', 'Input', 'Select', 'Textarea', 'Output'].map((part) =>
    plugin(`Form${part}`, 'A part of a form.'),
  ),
  plugin('KnowWEPlugin', "One of KnowWE's tag handlers."),
];

export const KNOWWE_HANDLERS =
  `version quickInterview dialog renderKnowledge DumpModel renderKDOM ObjectInfo ObjectTypeTree
  exportRootType taghandlerlist tagcloud tagSearch tageditpanel`.split(/\s+/);
