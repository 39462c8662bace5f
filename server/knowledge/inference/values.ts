/** Values and ratings: comparing them, and showing them. */
import { sameData } from '../../wiki/memo/query';
import type { State, Value } from '../model';

export const UNKNOWN: Value = { kind: 'unknown' };

export interface Rating {
  readonly state: State;
  /** Where scores gave the state. */
  readonly points?: number;
  /** Where a covering list gave it: the share of the answered relations that hold, from 0 to 1. */
  readonly coverage?: number;
}

export const UNCLEAR: Rating = { state: 'unclear' };

export function stateOfPoints(points: number): State {
  return points >= 42 ? 'established' : points >= 10 ? 'suggested' : points >= -41 ? 'unclear' : 'excluded';
}

export function ratingOfPoints(points: number): Rating {
  return { state: stateOfPoints(points), points };
}

export function nearlyEqual(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) <= 0.000001;
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  return a?.kind === 'choices' && b?.kind === 'choices'
    ? sameData(a.choices.toSorted(), b.choices.toSorted())
    : sameData(a, b);
}

export function valueText(value: Value): string {
  switch (value.kind) {
    case 'unknown':
      return 'unknown';
    case 'number':
      return String(value.number);
    case 'choices':
      return value.choices.join(', ');
    case 'text':
      return value.text;
    case 'date':
      return new Date(value.time)
        .toISOString()
        .replace('T', ' ')
        .replace(/(?:(?: 00:00)?:00)?\.000Z$|Z$/, '');
  }
}

/** The number behind a rating's state, in words. */
export function ratingDetail({ points, coverage }: Rating): string | undefined {
  if (coverage !== undefined) return `${Math.round(coverage * 100)}% covered`;
  return points !== undefined && Number.isFinite(points) ? `${Number(points.toFixed(2))} points` : undefined;
}
