/** Regular expressions that spell out names: `Pump`, `Pump \(old\)`, `Pump|Valve`. */
import { subSlice, type Slice } from '../../markup/text';
import type { Occurrence } from '../symbol';
import type { Field } from './field';

/** A dot is left as it is: it matches itself too. */
export function escapePattern(name: string): string {
  return name.replace(/[\\^$*+?()[\]{}|]/g, '\\$&');
}

function unescapePattern(text: string): string {
  return text.replace(/\\([^\p{L}\p{N}])/gu, '$1');
}

/** Asks `lookUp` about the whole value, and failing that about each of its alternatives. */
export function namesInPattern(
  unescaped: Field,
  lookUp: (field: Field, written: Slice, name: string) => Occurrence[],
  value = unescaped.value,
): Occurrence[] {
  const field = { ...unescaped, escape: escapePattern };
  const inside = /^\([^()|]*\|[^()]*\)$/.test(value.text) ? subSlice(value, 1, -1) : value;
  const whole = lookUp(field, value, unescapePattern(value.text));
  if (!inside.text.includes('|') || whole.some(({ end }) => end === value.end)) return whole;
  return alternativesOf(inside).flatMap((part) => lookUp(field, part, unescapePattern(part.text)));
}

/** A bar inside a group divides only that group. */
function alternativesOf(pattern: Slice): Slice[] {
  const parts: Slice[] = [];
  let from = 0;
  let depth = 0;
  for (const { 0: sign, index } of pattern.text.matchAll(/\\.|\[[^\]]*\]?|[()|]/g)) {
    depth += Number(sign === '(') - Number(sign === ')');
    if (sign !== '|' || depth !== 0) continue;
    parts.push(subSlice(pattern, from, index));
    from = index + 1;
  }
  return [...parts, subSlice(pattern, from)];
}

/** Finds the name wherever it is not a part of a longer word. */
export function wordPattern(name: string, flags = ''): RegExp {
  const escaped = escapePattern(name).replaceAll('.', '\\.');
  return new RegExp(`(?<![\\p{L}\\p{N}])${escaped}(?![\\p{L}\\p{N}])`, `u${flags}`);
}
