import type { ShownElement } from '../../../protocol/picture';

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** The indexes of the elements that hold every word, whatever its case and accents. Hits in a label come first. */
export function search(elements: readonly Pick<ShownElement, 'label' | 'detail'>[], text: string): number[] {
  const words = folded(text).split(/\s+/).filter(Boolean);
  if (words.length === 0) return [];
  const hits = (textOf: (element: (typeof elements)[number]) => string): number[] =>
    elements.flatMap((element, index) => (words.every((word) => folded(textOf(element)).includes(word)) ? index : []));
  return [...new Set([...hits(({ label }) => label), ...hits(({ label, detail = '' }) => `${label} ${detail}`)])];
}
