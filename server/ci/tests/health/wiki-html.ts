import { elementsIn, type Element, type Piece, type Tag } from '../../../render/document/content';
import { quoted } from '../../../runtime/words';
import { wholeFile, type Place } from '../../../wiki/places';
import { articleKind } from '../../objects';
import type { TestFinding } from '../../test';
import { byFile, healthTest } from './health-test';
import { refusingAncestor } from './nesting';
import { structureOf } from './page-structure';

export const wikiHtml = healthTest({
  name: 'Wiki:Html',
  description:
    'Renders the page with all that it includes. Fails for elements where HTML does not allow them, for duplicate or invalid ids, and for references to an id that the page lacks.',
  object: articleKind,
  find: byFile((wiki, file) => {
    const { name, content, faults } = structureOf(wiki, file);
    const places = placesIn(content, wholeFile(file));
    const cutShort = faults
      .filter(({ isRefusal }) => isRefusal)
      .map(({ message, place }): Found => ({ message, place, status: 'error' }));
    const findings = [
      ...cutShort,
      ...checkNesting(content, places),
      ...checkIds(places),
      ...checkReferences(file, places),
    ];
    return findings.map((found) =>
      found.place.file === file ? found : { ...found, message: `As a part of ${quoted(name)}: ${found.message}` },
    );
  }),
});

type Found = TestFinding & { readonly place: Place };

/** Each element, parents first, with the text that it comes from. */
type Places = ReadonlyMap<Element, Place>;

function placesIn(content: readonly Piece[], page: Place): Places {
  const inherited = new Map<Piece, Place>();
  const places = new Map<Element, Place>();
  for (const one of elementsIn(content)) {
    const place = one.place ?? inherited.get(one) ?? page;
    places.set(one, place);
    for (const child of one.children) if (typeof child !== 'string' && !child.place) inherited.set(child, place);
  }
  return places;
}

function checkNesting(content: readonly Piece[], places: Places): Found[] {
  const findings = new Map<string, Found>();
  const ancestors: Tag[] = [];
  const visit = (one: Piece): void => {
    if (typeof one === 'string') return;
    const refusing = refusingAncestor(ancestors, one.tag);
    const place = places.get(one);
    if (refusing && place) {
      const message = `This puts <${one.tag}> inside <${refusing}>, which HTML does not allow.`;
      findings.set(`${place.start} ${place.file}`, { message, place });
      return;
    }
    ancestors.push(one.tag);
    one.children.forEach(visit);
    ancestors.pop();
  };
  content.forEach(visit);
  return [...findings.values()];
}

function checkIds(places: Places): Found[] {
  const firsts = new Map<string, Place>();
  const findings: Found[] = [];
  for (const [{ attributes }, place] of places) {
    const { id } = attributes;
    if (id === undefined) continue;
    const first = firsts.get(id);
    if (!/^\S+$/.test(id)) findings.push({ place, message: `The id ${quoted(id)} is invalid: it must be one word.` });
    else if (!first) firsts.set(id, place);
    else {
      const related = [{ message: 'Its first use', place: first }];
      findings.push({ place, related, message: `The id ${quoted(id)} is used twice, so links reach only the first.` });
    }
  }
  return findings;
}

function checkReferences(file: string, places: Places): Found[] {
  const ids = new Set([...places.keys()].map(({ attributes }) => attributes.id));
  return [...places].flatMap(([{ attributes, destination }, place]) => {
    const inPage = destination?.kind === 'page' && destination.file === file ? destination.id : undefined;
    const id = inPage ?? /^#(.+)/s.exec(attributes.href ?? '')?.[1];
    if (id === undefined || ids.has(id)) return [];
    return { place, message: `This refers to the id ${quoted(id)}, which the rendered page does not have.` };
  });
}
