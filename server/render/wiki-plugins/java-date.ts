/** Dates in the patterns of Java's SimpleDateFormat, in English and the local time zone. */
import { quoted } from '../../runtime/words';

export function formatJavaDate(date: Date, pattern: string): string {
  return pattern.replace(/'((?:[^']|'')*)'|([A-Za-z])\2*/g, (run, literal: string | undefined, letter: string) =>
    literal === undefined ? field(date, letter, run.length) : literal.replaceAll("''", "'") || "'",
  );
}

/** Making one takes far longer than using it. It keeps its time zone, so the offset is part of the key. */
const formats = new Map<string, Intl.DateTimeFormat>();

function formatOf(date: Date, type: string, length: 'long' | 'short'): Intl.DateTimeFormat {
  const key = `${type} ${length} ${date.getTimezoneOffset()}`;
  const format = formats.get(key) ?? new Intl.DateTimeFormat('en-US', { [type]: length });
  formats.set(key, format);
  return format;
}

function field(date: Date, letter: string, width: number): string {
  const padded = (value: number, digits = width): string => String(value).padStart(digits, '0');
  const named = (type: 'month' | 'weekday' | 'timeZoneName'): string =>
    formatOf(date, type, width > 3 ? 'long' : 'short')
      .formatToParts(date)
      .find((part) => part.type === type)?.value ?? '';
  const hours = date.getHours();
  const offset = -date.getTimezoneOffset();
  const zone = [
    (offset < 0 ? '-' : '+') + padded(Math.floor(Math.abs(offset) / 60), 2),
    padded(Math.abs(offset) % 60, 2),
  ];
  const day = Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / 864e5;
  const dayInYear = (one: number): number => one - Date.UTC(new Date(one * 864e5).getUTCFullYear(), 0, 0) / 864e5;
  const weekday = date.getDay() || 7;
  const year = (): string => padded(width === 2 ? date.getFullYear() % 100 : date.getFullYear());
  const month = (): string => (width > 2 ? named('month') : padded(date.getMonth() + 1));
  const fields: Record<string, (() => string) | number | string | undefined> = {
    G: 'AD',
    y: year,
    Y: year,
    M: month,
    L: month,
    w: Math.ceil(dayInYear(day + 4 - weekday) / 7),
    D: dayInYear(day),
    d: date.getDate(),
    E: () => named('weekday'),
    u: weekday,
    a: hours < 12 ? 'AM' : 'PM',
    H: hours,
    k: hours || 24,
    K: hours % 12,
    h: hours % 12 || 12,
    m: date.getMinutes(),
    s: date.getSeconds(),
    S: date.getMilliseconds(),
    z: () => named('timeZoneName'),
    Z: zone.join(''),
    X: offset === 0 ? 'Z' : zone.slice(0, width).join(width > 2 ? ':' : ''),
  };
  const value = fields[letter];
  if (value === undefined) throw new Error(`${quoted(letter)} means nothing in a date format. Put text in quotes.`);
  return typeof value === 'function' ? value() : typeof value === 'number' ? padded(value) : value;
}
