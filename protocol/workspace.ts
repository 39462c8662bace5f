/** What the extension and the server say to each other about wikis, pages and builds. */
import { notification, request } from './requests';
import type { BuildDetails, BuildProgress, BuildSummary, FileRange, Range } from './results';

export interface Location {
  readonly uri: string;
  readonly range: Range;
}

export interface DashboardState {
  readonly name: string;
  /** The block that defines it; absent for the built-in "Wiki health". */
  readonly definedAt?: Location;
  /** When it builds, in words: "on save", "on demand". */
  readonly trigger: string;
  /** Newest first, at most 30. */
  readonly builds: readonly BuildSummary[];
  readonly running?: BuildProgress;
}

export interface WikiState {
  /** The folder's URI, which also identifies the wiki. */
  readonly root: string;
  readonly name: string;
  readonly pages: number;
  readonly errors: number;
  readonly warnings: number;
  /** Never empty: a wiki without a dashboard has the built-in one. */
  readonly dashboards: readonly DashboardState[];
}

export interface WorkspaceState {
  readonly wikis: readonly WikiState[];
}

export type Encoding = 'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface PageIdentity {
  readonly root: string;
  readonly name: string;
  /** Of the file on disk. */
  readonly encoding: Encoding;
}

export interface DashboardAddress {
  readonly root: string;
  readonly dashboard: string;
}

export interface BuildAddress extends DashboardAddress {
  readonly number: number;
}

/** Sent once the workspace has been searched for wikis, and after each change of the state. */
export const stateChanged = notification<WorkspaceState>('stateChanged');

/** Null for a file that is not a page of any wiki. */
export const identifyPage = request<{ uri: string }, PageIdentity | null>('identifyPage');

/** One for each file, as it is on disk; null for plain ASCII, and for a file of no wiki. */
export const storedEncodings = request<{ uris: readonly string[] }, readonly (Encoding | null)[]>('storedEncodings');

/** Builds one dashboard, or all of the wiki, from the saved files. Answers when they are done. */
export const runBuild = request<{ root: string; dashboard?: string }, readonly BuildSummary[]>('runBuild');

export const cancelBuild = request<{ root: string; dashboard?: string }, null>('cancelBuild');

export const buildDetails = request<BuildAddress, BuildDetails | null>('buildDetails');

/** One side of a change. Null if the history no longer has it. */
export const storedText = request<{ root: string; id: string }, string | null>('storedText');

/** Where a place in that build is now, after the edits since. Null if its file is gone. */
export const currentLocation = request<BuildAddress & FileRange, Location | null>('currentLocation');

/** A new page with a starter dashboard, at a URI that no file has yet. The client creates it. */
export const proposeDashboard = request<{ root: string }, { uri: string; text: string }>('proposeDashboard');
