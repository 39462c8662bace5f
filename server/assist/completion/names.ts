/** Packages, and the names that blocks give themselves. */
import { caseHeadsOf } from '../../knowledge/cases/cases';
import { dashboardBlocks } from '../../ci/dashboards/templates';
import { declarationOf } from '../../ci/dashboards/declaration';
import { blocksByNameOf } from '../../ontology/sparql/queries';
import { unique } from '../../runtime/collections';
import { query, sameData, type Wiki } from '../../wiki/memo/query';
import { packageNamesOf } from '../../wiki/packages';
import type { BlockSite, Site } from '../site';
import { NameIndex } from './name-index';
import { gapAtEnd, gapOf, inQuotesIf, spelt, type Gap, type Suggestion } from './suggestion';

const namesOfBlocks = (markup: string) => (wiki: Wiki) => [...blocksByNameOf(wiki, markup).keys()];

const LISTS = {
  package: (wiki: Wiki) => packageNamesOf(wiki),
  query: namesOfBlocks('Sparql'),
  config: namesOfBlocks('VisualizationConfig'),
  design: namesOfBlocks('SparqlVisDesign'),
  dashboard: (wiki: Wiki) => dashboardBlocks(wiki).map((id) => declarationOf(wiki, id).name.text),
  'test-case': (wiki: Wiki) => caseHeadsOf(wiki).map(({ name }) => name),
};

export type NameKind = keyof typeof LISTS;

const namesOf = query((wiki, kind: NameKind) => unique(LISTS[kind](wiki)), sameData);
const indexOf = query((wiki, kind: NameKind) => new NameIndex(namesOf(wiki, kind), (name) => name));

export function namesFor({ wiki }: Site, gap: Gap, kind: NameKind): Suggestion[] {
  return indexOf(wiki, kind)
    .find(gap.typed)
    .map((name) => ({ gap, label: name, kind: kind === 'package' ? kind : 'name', about: { kind, name } }));
}

/** For a value that is one name as a whole. */
export function wholeValue(site: BlockSite): Gap {
  const rest = site.block.form === 'multi-line' ? /^.*\S|^/ : undefined;
  return gapOf(site, site.line.trimStart(), site.annotation !== undefined || site.block.form !== 'multi-line', rest);
}

export function completeName(site: BlockSite, kind: NameKind): Suggestion[] {
  const gap = wholeValue(site);
  return spelt(namesFor(site, gap, kind), inQuotesIf(gap, /^"|(?<!\S)@/));
}

export function completePackageRule(site: BlockSite): Suggestion[] {
  const gap = gapAtEnd(site, /(?<![^\s(])"[^"]*$|[^\s()&|"!]*$/, site.line === '' && site.before === '');
  // The word that is being typed is a package by now, too.
  const known = namesFor(site, gap, 'package').filter(({ label }) => label !== gap.typed);
  return spelt(known, inQuotesIf(gap, /[\s()&|"]|^(?:AND|OR|NOT|!)$/));
}
