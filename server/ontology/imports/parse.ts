/** Picks a parser for an attachment. Each is loaded only when a file needs it. */
import { errorMessage } from '../../runtime/errors';
import type { Attachment } from '../../wiki/attachments';
import { decode, withPlainLineEnds } from '../../wiki/encoding';
import { DEFAULT_BASE_URL } from '../vocabulary';
import { RdfDocument } from './document';
import { feed, type Source } from './feed';

const N3_FORMATS: Readonly<Record<string, string>> = {
  ttl: 'Turtle',
  nt: 'N-Triples',
  nq: 'N-Quads',
  trig: 'TriG',
  n3: 'N3',
};

/** Gives the reason where the file cannot be read. */
export async function parseAttachment(
  { page, name, zipEntry }: Attachment,
  bytes: Uint8Array,
  signal: AbortSignal,
): Promise<RdfDocument | string> {
  const path = [page, name, ...(zipEntry === undefined ? [] : [zipEntry])];
  const extension = /\.(\w+)$/.exec(zipEntry ?? name)?.[1]?.toLowerCase() ?? '';
  const source: Source = {
    text: withPlainLineEnds(decode(bytes).text),
    baseIRI: `${DEFAULT_BASE_URL}attach/${path.map(encodeURIComponent).join('/')}`,
    document: new RdfDocument(`import ${path.join('/')}`, extension === 'n3'),
    signal,
  };
  const format = Object.hasOwn(N3_FORMATS, extension) ? N3_FORMATS[extension] : undefined;
  const isJson = extension === 'jsonld';
  try {
    if (format !== undefined) await parseWithN3(source, format);
    else if (isJson) await (await import('./json-ld')).parseJsonLd(source);
    else await (await import('./rdf-xml')).parseRdfXml(source);
    return source.document;
  } catch (error) {
    signal.throwIfAborted();
    const reason = errorMessage(error).slice(0, 300).replace(/\.?$/, '.');
    return `Read as ${format ?? (isJson ? 'JSON-LD' : 'RDF/XML')}: ${reason}`;
  }
}

async function parseWithN3(source: Source, format: string): Promise<void> {
  const { StreamParser } = await import('n3');
  const parser = new StreamParser({ format, baseIRI: source.baseIRI });
  parser.on('prefix', (prefix: string, { value }: { value: string }) => source.document.declare(prefix, value));
  await feed(parser, source);
}
