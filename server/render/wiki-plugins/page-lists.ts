/** The plugins that list pages by their names and links. */
import { groupBy, unique } from '../../runtime/collections';
import { once } from '../../runtime/once';
import { quoted } from '../../runtime/words';
import { articleAt } from '../../wiki/articles';
import { attachmentsOf } from '../../wiki/attachments';
import { referrersByFile, targetsOf } from '../../wiki/link-graph';
import { resolveTarget } from '../../wiki/links';
import { summary } from '../../wiki/memo/query';
import { cleanName } from '../../wiki/names';
import { pageAt, type Page } from '../../wiki/pages';
import { referencesOf } from '../../wiki/references';
import { element, joined, textIn, type Content, type Element } from '../document/content';
import { attachmentLink, missingLink, pageLink } from '../document/links';
import type { PluginCall, PluginRenderer, RenderContext } from '../document/renderers';
import { allPages, filteredByName, findPage, isTrue, wholeNumber } from './parameters';

const MAX_TREE_DEPTH = 8;

const missingNamesOf = summary((wiki, file: string): readonly string[] =>
  unique(
    referencesOf(wiki, file).flatMap(({ role, target }) => {
      const found = role === 'image' ? undefined : resolveTarget(wiki, pageAt(wiki, file)?.name ?? '', target.text);
      return (found?.kind === 'missing' && cleanName(found.name)) || [];
    }),
  ),
);

const collator = once(() => new Intl.Collator('en', { numeric: true }));
const byName = (a: { name: string }, b: { name: string }): number => collator().compare(a.name, b.name);

/** Filters, sorts and lays out links by the parameters that all these lists take. */
function linkList(links: readonly Element[], call: PluginCall, context: RenderContext, ifEmpty = ''): Content {
  const { parameters } = call;
  const named = links.map((link) => ({ link, name: textIn(link.children) }));
  const all = filteredByName(call, named).sort(byName);
  if (parameters.get('show') === 'count') return String(all.length);
  if (all.length === 0) return ifEmpty;
  const [max = -1, width = -1, columns = 0] = ['max', 'maxwidth', 'columns'].map((name) => wholeNumber(call, name));
  const shown = all
    .slice(0, max > 0 ? max : undefined)
    .map(({ link, name }) =>
      width > 0 && name.length > width ? { ...link, children: [`${name.slice(0, width)}...`] } : link,
    );
  const extras = (parameters.get('extras') ?? '...and %d more').replace('%d', String(all.length - shown.length));
  const list = [laidOut(shown, call, context), shown.length < all.length && [element('br'), context.wikiText(extras)]];
  return columns > 1 ? element('div', { style: `columns: ${columns}` }, list) : list;
}

function laidOut(links: readonly Element[], { parameters }: PluginCall, context: RenderContext): Content {
  const [before = '', after = '', separator] = ['before', 'after', 'separator'].map((name) => parameters.get(name));
  const mark = /^[*#]+$/.exec(before.trim())?.[0];
  if (mark)
    return element(
      mark.endsWith('#') ? 'ol' : 'ul',
      {},
      links.map((link) => element('li', {}, link)),
    );
  const text = (written: string): Content => (written.includes('\\\\') ? context.wikiText(written) : written);
  const items = links.map((link) => [text(before), link, text(after)]);
  return joined(items, separator === undefined ? after === '' && element('br') : text(separator));
}

function subjectOf({ parameters }: PluginCall, context: RenderContext): Page {
  const name = parameters.get('page') ?? context.page;
  const page = findPage(context, name);
  if (!page) throw new Error(`there is no page ${quoted(name)}.`);
  return page;
}

const referring: PluginRenderer = {
  name: 'ReferringPagesPlugin',
  render(call, context) {
    const { wiki } = context;
    const name = call.parameters.get('page') ?? context.page;
    const page = findPage(context, name);
    const referrers = page
      ? (referrersByFile(wiki).get(page.file) ?? []).flatMap((file) => articleAt(wiki, file) ?? [])
      : allPages(context).filter(({ file }) => missingNamesOf(wiki, file).includes(cleanName(name)));
    return linkList(
      referrers.map((one) => pageLink(one)),
      call,
      context,
      '...nobody',
    );
  },
};

const referred: PluginRenderer = {
  name: 'ReferredPagesPlugin',
  render(call, context) {
    const { wiki } = context;
    const root = subjectOf(call, context);
    const wanted = new Set(filteredByName(call, allPages(context)).map(({ file }) => file));
    const seen = new Set([root.file]);
    const below = ({ file }: Page, depth: number): Content => {
      const targets = depth < 1 ? [] : targetsOf(wiki, file).flatMap((target) => pageAt(wiki, target) ?? []);
      const pages = targets.filter((page) => !seen.has(page.file) && wanted.has(page.file));
      for (const page of pages) seen.add(page.file);
      if (call.parameters.get('format')?.includes('sort')) pages.sort(byName);
      const items = pages.map((page) => element('li', {}, pageLink(page), below(page, depth - 1)));
      return items.length > 0 && element('ul', {}, items);
    };
    const depth = Math.min(wholeNumber(call, 'depth') ?? 1, MAX_TREE_DEPTH);
    return element('div', 'ReferredPagesPlugin', pageLink(root), below(root, depth));
  },
};

const undefinedPages: PluginRenderer = {
  name: 'UndefinedPagesPlugin',
  render(call, context) {
    const names = unique(allPages(context).flatMap(({ file }) => missingNamesOf(context.wiki, file)));
    return linkList(
      names.map((name) => missingLink(name)),
      call,
      context,
    );
  },
};

const referringUndefined: PluginRenderer = {
  name: 'ReferringUndefinedPagesPlugin',
  render(call, context) {
    const pages = allPages(context).filter(({ file }) => missingNamesOf(context.wiki, file).length > 0);
    return linkList(
      pages.map((page) => pageLink(page)),
      call,
      context,
    );
  },
};

const unused: PluginRenderer = {
  name: 'UnusedPagesPlugin',
  render(call, context) {
    const { wiki } = context;
    const isUnused = ({ file }: { file: string }): boolean => !referrersByFile(wiki).has(file);
    const owners = isTrue(call.parameters.get('excludeattachments')) ? [] : allPages(context);
    const attachments = owners.flatMap(({ name }) => attachmentsOf(wiki, name)).filter(isUnused);
    const links = [
      ...allPages(context)
        .filter(isUnused)
        .map((page) => pageLink(page)),
      ...attachments.map((one) => attachmentLink(one, `${one.page}/${one.name}`)),
    ];
    return linkList(links, call, context);
  },
};

const index: PluginRenderer = {
  name: 'IndexPlugin',
  render(call, context) {
    const { assigned } = context;
    const pages = filteredByName(call, allPages(context)).sort(byName);
    const groups = [...groupBy(pages, ({ name }) => /^./su.exec(name.normalize('NFD'))?.[0].toUpperCase() ?? '')];
    // A page may hold several indexes, and each needs ids of its own.
    const count = String(Number(assigned.get('index count') ?? 0) + 1);
    assigned.set('index count', count);
    const idOf = (at: number): string => `index-${count}-${at + 1}`;
    const letters = groups.map(([letter], at) => element('a', { href: `#${idOf(at)}` }, letter));
    const sections = groups.map(([letter, members], at) => [
      element('div', { class: 'section', id: idOf(at) }, element('b', {}, letter)),
      element(
        'p',
        'body',
        joined(
          members.map((page) => pageLink(page)),
          ', ',
        ),
      ),
    ]);
    return element('div', 'index', element('p', 'header', joined(letters, ' – ')), sections);
  },
};

export const pageListPlugins = [referring, referred, undefinedPages, referringUndefined, unused, index];
