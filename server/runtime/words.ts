/** "1 page", "2 pages". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** "a, b or c". */
export function listed(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1) ?? ''}`;
}

/** What looks like a blank or like nothing, and so makes two names differ that seem the same. */
const UNSEEN = /[\t\u00a0\u00ad\u2000-\u200b\u2028\u2029\u202f\u205f\u2060\ufeff]/g;
const UNSEEN_NAMES: Readonly<Record<string, string>> = {
  '\t': 'tab',
  '\u00a0': 'non-breaking space',
  '\u00ad': 'soft hyphen',
  '\u200b': 'zero-width space',
};

function spelledOut(character: string): string {
  return `<${UNSEEN_NAMES[character] ?? `U+${character.charCodeAt(0).toString(16).toUpperCase()}`}>`;
}

/** Users' text inside a message: in quotes, on one line, cut short if long, and with unseen characters named. */
export function quoted(text: string): string {
  const shown = text.length > 100 ? `${text.slice(0, 97).replace(/[\ud800-\udbff]$/, '')}...` : text;
  return `"${shown.replace(/\n/g, ' ').replace(UNSEEN, spelledOut)}"`;
}

/** Names with arrows between them. Of a long way, its beginning and its end. */
export function wayThrough(names: readonly string[]): string {
  return (names.length > 8 ? [...names.slice(0, 6), '...', ...names.slice(-1)] : names).join(' → ');
}
