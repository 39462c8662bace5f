import type { BuildCause, FileRange } from '../../../protocol/results';

export const causeWords: Readonly<Record<BuildCause, string>> = {
  save: 'on save',
  demand: 'on demand',
  schedule: 'on schedule',
  'command-line': 'from the command line',
};

export function buildName({ number }: { number: number }): string {
  return number > 0 ? `#${number}` : 'unstored';
}

export function ago(date: string, now = Date.now()): string {
  const minutes = Math.floor((now - Date.parse(date)) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return `${minutes} min ago`;
  if (minutes < 24 * 60) return `${Math.floor(minutes / 60)} h ago`;
  if (minutes < 30 * 24 * 60) return `${Math.floor(minutes / (24 * 60))} d ago`;
  return new Date(date).toLocaleDateString('en', { dateStyle: 'medium' });
}

export function fullDate(date: string): string {
  return new Date(date).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}

export function duration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function names(authors: readonly string[]): string {
  const shown = authors.length > 3 ? [...authors.slice(0, 2), `${authors.length - 2} others`] : authors;
  return new Intl.ListFormat('en-GB').format(shown);
}

/** A file as its author knows it, with the line: `Oil Pump:12` for `Oil+Pump.txt`. */
export function placeName({ file, range }: FileRange): string {
  const stem = file.replace(/\.(txt|wiki|knowwe|jspwiki)$/, '').replaceAll('+', ' ');
  return `${stem.replace(/(%[0-9a-f]{2})+/gi, decodeBytes)}:${range.start.line + 1}`;
}

function decodeBytes(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    const bytes = Uint8Array.from(escapes.split('%').slice(1), (hex) => parseInt(hex, 16));
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export function argumentList(values: readonly string[]): string {
  return values.map((value) => (/\s/.test(value) ? `"${value}"` : value)).join(' ');
}
