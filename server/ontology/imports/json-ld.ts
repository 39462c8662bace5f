import { JsonLdParser } from 'jsonld-streaming-parser';
import { feed, type Source } from './feed';

/** The parser's time grows steeply with depth. */
const MAX_DEPTH = 64;
/** The keys that a streaming parser must see before the others. */
const LEADING_KEYS = ['@context', '@type', '@id'];

export async function parseJsonLd(source: Source): Promise<void> {
  const json = ordered(JSON.parse(source.text), 0, source);
  const parser = new JsonLdParser({
    baseIRI: source.baseIRI,
    documentLoader: {
      load: () => Promise.reject(new Error('KnowCI never fetches a URL. Put the context into the file itself.')),
    },
    streamingProfile: true,
    streamingProfileAllowOutOfOrderPlainType: true,
  });
  await feed(parser, { ...source, text: JSON.stringify(json) });
  // JSON-LD drops every key that no context explains, so any JSON would pass.
  if (source.document.triples.length === 0 && !source.text.includes('"@'))
    throw new Error('It gives no triples, since it has no @context.');
}

/** In the order in which it can be parsed piece by piece. Declares the contexts' prefixes on the way. */
function ordered(value: unknown, depth: number, source: Source): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) throw new Error(`It is nested more than ${MAX_DEPTH} deep.`);
  if (Array.isArray(value)) return value.map((item) => ordered(item, depth + 1, source));
  if ('@context' in value) for (const context of [value['@context']].flat()) declarePrefixes(context, source);
  const rank = (key: string): number => (LEADING_KEYS.includes(key) ? LEADING_KEYS.indexOf(key) : LEADING_KEYS.length);
  return Object.fromEntries(
    Object.entries(value)
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(([key, inner]) => [key, ordered(inner, depth + 1, source)]),
  );
}

function declarePrefixes(context: unknown, { document }: Source): void {
  if (typeof context !== 'object' || context === null) return;
  for (const [prefix, namespace] of Object.entries(context))
    if (typeof namespace === 'string' && /^[^:]*:.*[/#:]$/.test(namespace)) document.declare(prefix, namespace);
}
