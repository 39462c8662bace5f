/** The times of a test case's steps. */
import { problem, type Problem } from '../../markup/problem';
import type { Slice } from '../../markup/text';
import { quoted } from '../../runtime/words';
import { caseCodes } from './codes';

const UNIT_MS = { d: 86_400_000, h: 3_600_000, min: 60_000, s: 1000, ms: 1 };

/** `2h 15min` in milliseconds. */
export function parseDuration(text: string): number | undefined {
  if (!/^-?\s*(?:\d+\s*(?:ms|min|[shd])\s*){1,100}$/i.test(text)) return undefined;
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

  constructor(private readonly problems: Problem[]) {}

  /** For a step with this time stamp, or without one. */
  next(stamp?: Slice): number {
    const time = stamp && parseDuration(stamp.text);
    if (stamp && time === undefined) {
      const message = `${quoted(stamp.text)} is not a time. Write whole numbers with ms, s, min, h or d, such as 2h 15min.`;
      this.problems.push(problem(caseCodes.time, stamp, message));
    } else if (stamp && time !== undefined && this.last !== undefined && time <= this.last) {
      const message = `Times count from the start of the case, so this one must be later than ${formatDuration(this.last)}.`;
      this.problems.push(problem(caseCodes.time, stamp, message));
    }
    return (this.last = time ?? (this.last ?? -1) + 1);
  }
}
