/** The times of a test case's steps. */
import { quoted } from '../../runtime/words';
import type { Place } from '../../wiki/places';
import { caseCodes } from './codes';
import type { CaseProblem, Word } from './written-case';

const UNIT_MS = { d: 86_400_000, h: 3_600_000, min: 60_000, s: 1000, ms: 1 };

/** `2h 15min` in milliseconds. */
export function parseDuration(text: string): number | undefined {
  if (!/^-?\s*(?:\d+\s*(?:ms|min|[shd])\s*)+$/i.test(text)) return undefined;
  let sum = 0;
  for (const [, amount, unit = ''] of text.toLowerCase().matchAll(/(\d+)\s*([a-z]+)/g))
    sum += Number(amount) * UNIT_MS[unit as keyof typeof UNIT_MS];
  return text.startsWith('-') ? -sum : sum;
}

export function formatDuration(ms: number): string {
  let rest = Math.abs(ms);
  const parts = Object.entries(UNIT_MS).flatMap(([unit, size]) => {
    const amount = Math.floor(rest / size);
    rest %= size;
    return amount > 0 ? [`${amount}${unit}`] : [];
  });
  return (ms < 0 ? '-' : '') + (parts.join(' ') || '0s');
}

/** Gives each step of one case its time, and notes those that are out of order. */
export class StepClock {
  private last: number | undefined;

  constructor(private readonly problems: CaseProblem[]) {}

  /** For a step with this time stamp, or without one. */
  next(stamp?: Word): number {
    const time = stamp && parseDuration(stamp.text);
    if (stamp && time !== undefined) return this.at(time, stamp.place);
    if (stamp) {
      const message = `${quoted(stamp.text)} is not a time. Write whole numbers with ms, s, min, h or d, such as 2h 15min.`;
      this.problems.push({ code: caseCodes.time, message, place: stamp.place });
    }
    return (this.last = (this.last ?? -1) + 1);
  }

  at(time: number, place: Place): number {
    if (this.last !== undefined && time <= this.last) {
      const message = `Times count from the start of the case, so this one must be later than ${formatDuration(this.last)}.`;
      this.problems.push({ code: caseCodes.time, message, place });
    }
    return (this.last = time);
  }
}
