/** Numbers, intervals, dates, scores and states. Each parser takes trimmed text, and gives undefined if it is not one. */
import type { Interval, State } from '../model';

export const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;
const WHOLE_NUMBER = new RegExp(`^${NUMBER}$`);
const INTERVAL = new RegExp(String.raw`^([[\](])\s*(${NUMBER})(?:\s+|\s*[,;]\s*)(${NUMBER})\s*([[\])])$`);

export function parseNumber(text: string): number | undefined {
  return WHOLE_NUMBER.test(text) ? Number(text) : undefined;
}

/** A bracket that faces outward is open, and so is a parenthesis. The bounds may be in the wrong order. */
export function parseInterval(text: string): Interval | undefined {
  const match = INTERVAL.exec(text);
  if (!match) return undefined;
  return { min: Number(match[2]), max: Number(match[3]), minOpen: match[1] !== '[', maxOpen: match[4] !== ']' };
}

export function inInterval({ min, max, minOpen, maxOpen }: Interval, number: number): boolean {
  return (minOpen ? number > min : number >= min) && (maxOpen ? number < max : number <= max);
}

const DAY = /^(?:(\d{4})-(\d\d?)-(\d\d?)|(\d\d?)[./](\d\d?)[./](\d{4}))/;
const TIME = /^(?:[\sT-](\d\d?)[:-](\d\d)(?:[:-](\d\d)(?:[.-](\d{1,3}))?)?)?\s?(\S.*)?$/;

/** Milliseconds since 1970. Without a zone it is UTC, so that a verdict is the same on every machine. */
export function parseDate(text: string): number | undefined {
  const day = DAY.exec(text);
  const clock = day && TIME.exec(text.slice(day[0].length));
  if (!day || !clock) return undefined;
  const [year, month, date] = [day[1] ?? day[6], day[2] ?? day[5], day[3] ?? day[4]].map(Number) as [
    number,
    number,
    number,
  ];
  const [hour = 0, minute = 0, second = 0, millisecond = 0] = [1, 2, 3, 4].map((group) => Number(clock[group] ?? 0));
  const time = Date.UTC(year, month - 1, date, hour, minute, second, millisecond);
  if (new Date(time).getUTCMonth() !== month - 1 || hour > 23 || minute > 59 || second > 59) return undefined;
  const offset = clock[5] === undefined ? 0 : zoneOffset(clock[5], time);
  return offset === undefined ? undefined : time - offset;
}

const ZONE_HOURS = new Map(
  Object.entries({ Z: 0, UTC: 0, GMT: 0, CET: 1, CEST: 2, EST: -5, EDT: -4, CST: -6, CDT: -5, PST: -8, PDT: -7 }),
);

/** How many milliseconds the zone is ahead of UTC at about that time; undefined if it is no zone. */
export function zoneOffset(zone: string, time: number): number | undefined {
  const hours = ZONE_HOURS.get(zone.toUpperCase());
  if (hours !== undefined) return hours * 3_600_000;
  const written = /^(?:GMT|UTC)?([-+])(\d\d?):?(\d\d)?$/.exec(zone);
  if (written) return (written[1] === '-' ? -1 : 1) * (Number(written[2]) * 60 + Number(written[3] ?? 0)) * 60_000;
  if (!/^[A-Za-z][\w/+-]{2,40}$/.test(zone)) return undefined;
  try {
    const parts = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' }).formatToParts(time);
    const name = parts.find((part) => part.type === 'timeZoneName')?.value ?? '';
    return zoneOffset(name.slice(0, 'GMT+00:00'.length), time);
  } catch {
    return undefined;
  }
}

/** The score words, which are case-sensitive, with their points. */
export const SCORES: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ...{ P1: 2, P2: 5, P3: 10, P4: 20, P5: 40, P5x: 50, P6: 80, P7: 999 },
    ...{ N1: -2, N2: -5, N3: -10, N4: -20, N5: -40, N5x: -50, N6: -80, N7: -Infinity },
    ...{ '!': 999, established: 999, '?': 40, suggested: 40, excluded: -Infinity },
  }),
);

export const STATES: readonly State[] = ['established', 'suggested', 'unclear', 'excluded'];
const GERMAN_STATES = ['etabliert', 'wahrscheinlich', 'unklar', 'ausgeschlossen'];

/** In English or German, in any letter case. */
export function parseState(text: string): State | undefined {
  const word = text.toLowerCase();
  return STATES.find((state, index) => state === word || GERMAN_STATES[index] === word);
}

export function parseUserRating(text: string): 'confirmed' | 'rejected' | undefined {
  if (/^(confirmed|bestätigt)$/i.test(text)) return 'confirmed';
  return /^(rejected|abgelehnt)$/i.test(text) ? 'rejected' : undefined;
}
