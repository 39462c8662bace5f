import type { Dialect } from '../markup/dialect';
import { parse } from '../markup/parse';
import type { Tree } from '../markup/tree';
import { textOf } from './inputs';
import { markupsPoint, type Markup } from './markup';
import { query, sameData, type Wiki } from './memo/query';
import { settingsOf } from './settings';

const syntaxSettings = query((wiki) => {
  const { markups = [], camelCaseLinks = false } = settingsOf(wiki);
  return { markups, camelCaseLinks };
}, sameData);

export const dialectOf = query((wiki): Dialect & { readonly markups: ReadonlyMap<string, Markup> } => {
  const { markups: thirdParty, camelCaseLinks } = syntaxSettings(wiki);
  const markups = new Map<string, Markup>();
  for (const markup of [...wiki.registry.all(markupsPoint), ...thirdParty.map(uncheckedMarkup)]) {
    for (const name of [markup.name, ...(markup.deprecatedNames ?? []), ...(markup.legacyNames ?? [])]) {
      if (!markups.has(name.toLowerCase())) markups.set(name.toLowerCase(), markup);
    }
  }
  return { markups, camelCaseLinks };
});

function uncheckedMarkup(name: string): Markup {
  return {
    name: name.replace(/^%%/, ''),
    description: 'A third-party markup, listed in knowci.json.',
    annotations: {},
    annotationsOf: (block) =>
      Object.fromEntries(block.annotations.map(({ name }) => [name.text, { description: '', repeats: true }])),
  };
}

export function markupNamed(wiki: Wiki, name: string): Markup | undefined {
  const { markups }: { markups: ReadonlyMap<string, Markup> } = dialectOf(wiki);
  return markups.get(name.toLowerCase());
}

/** For showing a page. It changes with every keystroke there, and is large: checks read `factsOf`. */
export const treeOf = query((wiki, file: string): Tree => parse(textOf(wiki, file), dialectOf(wiki)));
