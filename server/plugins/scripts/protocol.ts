/** What the sandbox and its client agree on. */
import type { TestContext } from '../../../api/index';
import type { Reported, TestData } from '../api/objects';

/** For one object. */
export const LIMITS = { timeMs: 5000, memoryMb: 128 };

export const VARIABLES: readonly (keyof TestContext)[] = ['wiki', 'object', 'page', 'args', 'ignores', 'fail', 'warn'];

export interface ScriptRequest {
  readonly source: string;
  /** Without it, the script is only compiled. */
  readonly test?: TestData;
}

/** Lines count from 1. */
export type ScriptFault =
  | { readonly kind: 'exception'; readonly message: string; readonly line?: number }
  | { readonly kind: 'time' | 'memory'; readonly line?: number };

export type ScriptResult =
  ScriptFault | { readonly kind: 'finished'; readonly reported: readonly Reported[]; readonly returned: boolean };
