/** Regular expressions that spell out names: `Pump`, `Pump \(old\)`, `Pump|Valve`. */
import { split, subSlice, type Slice } from '../../markup/text';
import type { Occurrence } from '../symbol';
import type { Field } from './field';

/** A dot is left as it is: it matches itself too. */
export function escapePattern(name: string): string {
  return name.replace(/[\\^$*+?()[\]{}|]/g, '\\$&');
}

export function unescapePattern(text: string): string {
  return text.replace(/\\([^\p{L}\p{N}])/gu, '$1');
}

/** Asks `lookUp` about the whole value, and failing that about each of its alternatives. */
export function namesInPattern(
  unescaped: Field,
  lookUp: (field: Field, written: Slice, name: string) => Occurrence[],
  value = unescaped.value,
): Occurrence[] {
  const field = { ...unescaped, escape: escapePattern };
  const inside = /^\([^()]*\|[^()]*\)$/.test(value.text) ? subSlice(value, 1, -1) : value;
  const whole = lookUp(field, value, unescapePattern(value.text));
  if (!inside.text.includes('|') || whole.some(({ end }) => end === value.end)) return whole;
  return split(inside, '|').flatMap((part) => lookUp(field, part, unescapePattern(part.text)));
}
