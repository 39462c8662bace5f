/** The entities that an XML file declares for itself. */
import { quoted } from '../../runtime/words';

const DECLARATION = /<!ENTITY\s+([^\s<]+)\s+(?:"([^"<]*)"|'([^'<]*)')\s*>/g;
const REFERENCE = /&([^\s&;]+);/g;
const CHARACTER_REFERENCE = /&(#[^\s&;]+);/g;
/** A reference means nothing in the first three. */
const IN_DOCUMENT = /<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|&([^\s&;#]+);/g;
const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const MAX_LENGTH = 2048;
const MAX_GROWTH = 20;

export type Entities = ReadonlyMap<string, string>;

/**
 * As plain text. One that names a file or URL stays undefined, and so does one that uses an undefined one. Throws where
 * they would make `text`, the whole file, far longer.
 */
export function entitiesIn(doctype: string, text: string): Entities {
  const entities = new Map<string, string>();
  for (const [, name = '', double, single] of doctype.matchAll(DECLARATION)) {
    const value = entities.has(name) ? undefined : valueOf(name, double ?? single ?? '', entities);
    if (value !== undefined && !PREDEFINED.has(name)) entities.set(name, value);
  }
  let growth = 0;
  for (const [, name = ''] of text.matchAll(REFERENCE)) growth += entities.get(name)?.length ?? 0;
  if (growth > MAX_GROWTH * text.length) throw new Error(`Its entities make it over ${MAX_GROWTH} times as long.`);
  return entities;
}

/** XML resolves character references where an entity is declared, and all references again where it is used. */
function valueOf(name: string, written: string, known: Entities): string | undefined {
  const declared = written.replace(CHARACTER_REFERENCE, (whole, code: string) => characterOf(code) ?? whole);
  let value = '';
  // The names of references have the odd places.
  for (const [index, part] of declared.split(REFERENCE).entries()) {
    const text = index % 2 === 0 ? part : (characterOf(part) ?? PREDEFINED.get(part) ?? known.get(part));
    if (text === undefined) return undefined;
    value += text;
    if (value.length > MAX_LENGTH)
      throw new Error(`The entity ${quoted(name)} is longer than ${MAX_LENGTH} characters.`);
  }
  return value;
}

function characterOf(code: string): string | undefined {
  const point = /^#(?:\d+|x[\da-fA-F]+)$/.test(code) ? Number(`0${code.slice(1)}`) : NaN;
  return point <= 0x10ffff ? String.fromCodePoint(point) : undefined;
}

/** The same XML with each entity written out, on the same lines. */
export function withoutEntities(text: string, entities: Entities): string {
  const escaped = new Map(
    [...entities].map(([name, value]) => [name, value.replace(/[&<>"'\n]/g, (one) => `&#${one.charCodeAt(0)};`)]),
  );
  return escaped.size === 0
    ? text
    : text.replace(IN_DOCUMENT, (whole, name: string | undefined) => escaped.get(name ?? '') ?? whole);
}
