import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { SaxesParser } from 'saxes';
import { MAX_NESTING } from '../../markup/codes';
import { pacer } from '../../runtime/pause';
import { feed, type Source } from './feed';
import { entitiesIn, withoutEntities, type Entities } from './xml-entities';

const PIECE_LENGTH = 65_536;

export async function parseRdfXml(source: Source): Promise<void> {
  const entities = await inspect(source);
  const parser = new RdfXmlParser({ baseIRI: source.baseIRI, trackPosition: true, allowDuplicateRdfIds: true });
  // The parser's own reading of a DOCTYPE misses entities with quotes, and resolves no reference within one.
  await feed(parser, { ...source, text: withoutEntities(source.text, entities) });
}

/** Takes the prefixes and entities, and sees that the file is whole: the RDF parser passes one that breaks off. */
async function inspect({ text, document, signal }: Source): Promise<Entities> {
  const xml = new SaxesParser({ xmlns: true });
  let entities: Entities = new Map();
  let depth = 0;
  xml.on('doctype', (doctype) => {
    entities = entitiesIn(doctype, text);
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
  return entities;
}
