/** Freezing: accepting today's findings, so that only new ones fail. */
import { request } from './requests';

export interface FreezeOrder {
  /** Default: all. */
  readonly dashboard?: string;
  /** Only drops the frozen findings that are fixed, and accepts no new one. */
  readonly prune?: boolean;
}

export interface FreezeResult {
  /** The baseline, relative to the wiki folder. */
  readonly file: string;
  /** How many findings it holds now. */
  readonly total: number;
  readonly added: number;
  readonly dropped: number;
  /** The lines of the tests that fail through something which is never frozen. */
  readonly stillFailing: readonly string[];
}

/** Freezes the findings in the saved files, and builds. Null if the tests were aborted, and nothing was written. */
export const freezeFindings = request<{ root: string } & FreezeOrder, FreezeResult | null>('freezeFindings');
