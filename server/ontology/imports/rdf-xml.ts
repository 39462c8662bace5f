import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { SaxesParser } from 'saxes';
import { MAX_NESTING } from '../../markup/codes';
import { pacer } from '../../runtime/pause';
import { quoted } from '../../runtime/words';
import { feed, type Source } from './feed';

const ENTITY = /<!ENTITY\s+([^\s<]+)\s+(?:"([^"<]*)"|'([^'<]*)')\s*>/g;
const REFERENCE = /&([^\s&;#]+);/g;
const MAX_ENTITY_LENGTH = 2048;
const MAX_GROWTH = 20;
const PIECE_LENGTH = 65_536;

export async function parseRdfXml(source: Source): Promise<void> {
  const entities = new Map<string, string>();
  await inspect(source, entities);
  const parser = new RdfXmlParser({ baseIRI: source.baseIRI, trackPosition: true, allowDuplicateRdfIds: true });
  // The parser's own reading of a DOCTYPE leaves entities within entities as they are.
  const text = source.text.replace(ENTITY, (whole, name: string) => {
    const lineBreaks = whole.replace(/[^\n]/g, '');
    return entities.has(name) ? `<!ENTITY ${name} "${entities.get(name) ?? ''}"${lineBreaks}>` : whole;
  });
  await feed(parser, { ...source, text });
}

/** Takes the prefixes and entities, and sees that the file is whole: the RDF parser passes one that breaks off. */
async function inspect({ text, document, signal }: Source, entities: Map<string, string>): Promise<void> {
  const xml = new SaxesParser({ xmlns: true });
  let depth = 0;
  xml.on('doctype', (doctype) => {
    readEntities(doctype, entities);
    let growth = 0;
    for (const [, name = ''] of text.matchAll(REFERENCE)) growth += entities.get(name)?.length ?? 0;
    if (growth > MAX_GROWTH * text.length) throw new Error(`Its entities make it over ${MAX_GROWTH} times as long.`);
    for (const [name, value] of entities) xml.ENTITIES[name] = value;
  });
  xml.on('opentag', ({ ns }) => {
    if (++depth > MAX_NESTING) throw new Error(`Its elements are nested more than ${MAX_NESTING} deep.`);
    for (const [prefix, namespace] of Object.entries(ns)) document.declare(prefix, namespace);
  });
  xml.on('closetag', () => depth--);
  xml.on('error', ({ message }) => {
    throw new Error(message.replace(/^(\d+):\d+: /, 'Line $1: '));
  });
  const pause = pacer(signal);
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    xml.write(text.slice(start, start + PIECE_LENGTH));
    await pause();
  }
  xml.close();
}

/** Only entities that the file spells out count. One that names a file or URL stays undefined. */
function readEntities(doctype: string, entities: Map<string, string>): void {
  for (const [, name = '', double, single] of doctype.matchAll(ENTITY)) {
    let length = 0;
    const value = (double ?? single ?? '').replace(REFERENCE, (whole, inner: string) => {
      const expansion = entities.get(inner) ?? (inner === 'amp' ? '&' : whole);
      length += expansion.length;
      return length > MAX_ENTITY_LENGTH ? '' : expansion;
    });
    if (Math.max(length, value.length) > MAX_ENTITY_LENGTH)
      throw new Error(`The entity ${quoted(name)} is longer than ${MAX_ENTITY_LENGTH} characters.`);
    entities.set(name, value);
  }
}
