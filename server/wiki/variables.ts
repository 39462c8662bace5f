/** Which names `[{$name}]` can have. */
import { annotationValues } from '../markup/block';
import { blocksNamed, titleOf } from './articles';
import { blockOf } from './blocks';
import { resolvePage } from './links';
import { query, sameData, summary, type Wiki } from './memo/query';
import { pagesOf } from './pages';
import { attributesOf, referencesOf } from './references';

/** In lower case; any case is accepted. */
export const BUILT_IN_VARIABLES = `pagename applicationname jspwikiversion encoding totalpages pageprovider
  pageproviderdescription attachmentprovider attachmentproviderdescription interwikilinks inlinedimages pluginpath
  baseurl uptime loginstatus username requestcontext pagefilters`.split(/\s+/);

/** What the server's settings, its page records, its workflows and the Counter plugin provide. */
const PROVIDED = /^(?:jspwiki\..+|author|changenote|viewcount|message|counter(?:-.+)?)$/;

export function variableNames(wiki: Wiki, file: string): string[] {
  return [...attributesOf(wiki, file).keys(), ...BUILT_IN_VARIABLES];
}

export function isKnownVariable(wiki: Wiki, file: string, name: string): boolean {
  return (
    BUILT_IN_VARIABLES.includes(name.toLowerCase()) ||
    PROVIDED.test(name) ||
    attributesOf(wiki, file).has(name) ||
    urlParametersOf(wiki).includes(name) ||
    variablesPassedToPages(wiki).get(titleOf(wiki, file))?.includes(name) === true
  );
}

const urlParametersOf = query(
  (wiki): readonly string[] =>
    blocksNamed(wiki, 'Include')
      .flatMap((id) => annotationValues(blockOf(wiki, id), 'urlParameter'))
      .flatMap((value) => [...new URLSearchParams(value.text).keys()]),
  sameData,
);

const insertedBy = summary((wiki, file: string): readonly string[] =>
  referencesOf(wiki, file).flatMap(({ role, target }) => (role === 'insert' ? [target.text] : [])),
);

/** A page that is inserted into others sees what they set. */
const variablesPassedToPages = query((wiki): ReadonlyMap<string, readonly string[]> => {
  const passed = new Map<string, string[]>();
  for (const { file } of pagesOf(wiki)) {
    for (const target of insertedBy(wiki, file)) {
      const name = resolvePage(wiki, target)?.page.name;
      if (name !== undefined) passed.set(name, [...(passed.get(name) ?? []), ...attributesOf(wiki, file).keys()]);
    }
  }
  return passed;
}, sameData);
