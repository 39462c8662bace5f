/** Reads what a third party's renderer returned. */
import { quoted } from '../../runtime/words';
import { element, TAGS, type Content } from './content';
import type { RenderContext } from './renderers';

const MAX_DEPTH = 64;

/**
 * Takes JSON: text, a number, null, `{ wikiText }`, `{ tag, attributes?, children? }`, or a list of these.
 * Throws for anything else.
 */
export function foreignContent(value: unknown, context: RenderContext, depth = 0): Content {
  if (depth > MAX_DEPTH) throw new Error(`The result is nested more than ${MAX_DEPTH} deep.`);
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  if (value === null || value === undefined || value === false) return [];
  if (Array.isArray(value)) return value.map((part) => foreignContent(part, context, depth + 1));
  const { wikiText, tag, attributes, children } = value as Record<string, unknown>;
  if (typeof wikiText === 'string') return context.wikiText(wikiText);
  if (typeof tag !== 'string') throw new Error('A result is text, { wikiText }, { tag, children } or a list of these.');
  const known = TAGS.find((one) => one === tag && one !== 'input');
  if (!known) throw new Error(`A page cannot hold the element ${quoted(tag)}.`);
  const texts = Object.entries(attributes ?? {}).map(([name, text]) => [name, String(text)] as const);
  return element(known, Object.fromEntries(texts), foreignContent(children, context, depth + 1));
}
