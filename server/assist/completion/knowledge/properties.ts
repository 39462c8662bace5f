/** `Term.property = value`, and `Question#choice` in the term's place. */
import { PROPERTIES, propertyNamed } from '../../../knowledge/property-names';
import type { BlockSite } from '../../site';
import { entriesOf, gapOf, offer, type Gap, type Suggestion } from '../suggestion';
import { afterLast, blotted, followedBy, membersFor, nameGap, termsFor } from './terms';

export function completeProperty(site: BlockSite): Suggestion[] {
  if (site.before.split('"""').length % 2 === 0) return [];
  const { line } = site;
  const mask = blotted(line);
  const [dot, sign] = [mask.indexOf('.'), mask.indexOf('=')];
  if (sign >= 0)
    return completePropertyValue(site, line.slice(0, dot), line.slice(dot + 1, sign), line.slice(sign + 1));
  if (dot < 0) return completeOwner(site, line, 'property');
  const names = propertyNamesFor(gapOf(site, line.slice(dot + 1), true));
  return site.after.includes('=') ? names : followedBy(names, ' = ', true);
}

export function propertyNamesFor(gap: Gap): Suggestion[] {
  return offer(
    gap,
    PROPERTIES.map(({ name, type }) => ({ label: name, kind: 'property', detail: type === 'any' ? undefined : type })),
  );
}

export function completeOwner(
  site: BlockSite,
  text = site.line,
  context: 'plain' | 'property' = 'plain',
): Suggestion[] {
  const hash = blotted(text).indexOf('#');
  const gap = nameGap(site, text.slice(hash + 1), hash >= 0 || site.annotation !== undefined);
  if (!gap) return [];
  if (hash >= 0) return membersFor(site, gap, text.slice(0, hash), 'choice', context);
  const itself = site.annotation ? [] : offer(gap, entriesOf('keyword', ['KNOWLEDGEBASE']));
  return [...termsFor(site, gap, ['question', 'solution', 'questionnaire'], context), ...itself];
}

export function completePropertyValue(site: BlockSite, owner: string, property: string, text: string): Suggestion[] {
  const type = propertyNamed(property.trim())?.type;
  const entry = afterLast(text, /;/g);
  const level = afterLast(entry, /:/g);
  const gap = nameGap(site, level, level !== entry || entry === text);
  if (!gap) return [];
  if (type === 'boolean') return offer(gap, entriesOf('value', ['true', 'false']));
  if (level !== entry && type?.startsWith('abnormality'))
    return offer(gap, entriesOf('value', ['A0', 'A1', 'A2', 'A3', 'A4', 'A5']));
  return type === 'init' || type === 'abnormality' ? membersFor(site, gap, owner, 'choice', 'entry') : [];
}
