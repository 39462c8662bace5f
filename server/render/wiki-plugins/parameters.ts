/** Reads the parameters and pages that several plugins need. What is wrong is thrown, and so becomes an error box. */
import { Pattern } from '../../runtime/pattern';
import { quoted } from '../../runtime/words';
import { resolvePage } from '../../wiki/links';
import { pageByTitle, pagesOf, type Page } from '../../wiki/pages';
import type { PluginCall, RenderContext } from '../document/renderers';

export function wholeNumber({ parameters }: PluginCall, name: string): number | undefined {
  const text = parameters.get(name);
  if (text === undefined) return undefined;
  if (!/^-?\d+(?:\.\d*)?$/.test(text.trim())) throw new Error(`${name} must be a number, not ${quoted(text)}.`);
  return parseInt(text);
}

export function isTrue(text: string | undefined): boolean {
  return /^(?:true|yes|on)$/i.test(text?.trim() ?? '');
}

export function required({ parameters }: PluginCall, name: string): string {
  const text = parameters.get(name);
  if (!text) throw new Error(`the parameter ${name}='...' is missing.`);
  return text;
}

export function findPage({ wiki }: RenderContext, name: string): Page | undefined {
  return resolvePage(wiki, name)?.page ?? pageByTitle(wiki, name);
}

/** Looking at a page takes about as long as searching this many characters. */
const PAGE_EFFORT = 200;

export function allPages(context: RenderContext): readonly Page[] {
  const pages = pagesOf(context.wiki);
  context.spend(pages.length * PAGE_EFFORT);
  return pages;
}

/** `include` and `exclude`: names with `*` and `?`, divided by commas. */
export function filteredByName<T extends { name: string }>({ parameters }: PluginCall, items: readonly T[]): T[] {
  const matching = (key: string): T[] | undefined => {
    const globs = (parameters.get(key) ?? '').split(',').flatMap((glob) => glob.trim() || []);
    const source = globs.map((glob) =>
      glob
        .replace(/[\\^$.+(){}[\]|]/g, '\\$&')
        .replaceAll('?', '.')
        .replace(/\*+/g, '.*'),
    );
    return globs.length === 0 ? undefined : new Pattern(source.join('|')).select(items, ({ name }) => name);
  };
  const excluded = new Set(matching('exclude'));
  return (matching('include') ?? items).filter((item) => !excluded.has(item));
}
