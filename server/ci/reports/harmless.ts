/** Users' text, made safe to show on a terminal or in a report. */

/** Control characters, those that reorder text and those that XML forbids are spelt out. Tabs and line feeds stay. */
export function harmless(text: string): string {
  return text.replace(
    /(?![\t\n])[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function oneLine(text: string): string {
  return harmless(text).replace(/[\n\t]/g, ' ');
}
