/** What the extension and the dashboard's webview say to each other. */
import type { BuildDetails, Change, FileRange } from './results';
import type { BuildAddress, DashboardAddress, WikiState } from './workspace';

/** `ready` begins when the server has searched the workspace for wikis. */
export type ServerPhase = 'starting' | 'ready' | 'stopped';

export interface Overview {
  readonly phase: ServerPhase;
  readonly wikis: readonly WikiState[];
  readonly hasFolder: boolean;
  /** The wiki of the page in the active editor. */
  readonly activeRoot?: string;
}

/** The first lines that differ in a change. */
export interface Excerpt {
  readonly file: string;
  readonly lines: readonly { readonly kind: 'added' | 'removed'; readonly number: number; readonly text: string }[];
  readonly omitted: number;
}

/** Builds that were not stored all have the number 0, so the date is part of a build's identity. */
export interface BuildIdentity extends BuildAddress {
  readonly date: string;
}

/** A dashboard, or a wiki with whichever of its dashboards fits. */
export type Target = Pick<DashboardAddress, 'root'> & Partial<DashboardAddress>;

export type ToDashboard =
  | { readonly kind: 'overview'; readonly overview: Overview }
  | { readonly kind: 'show'; readonly target: Target }
  | {
      readonly kind: 'build';
      readonly identity: BuildIdentity;
      readonly details: BuildDetails | null;
      readonly excerpts: readonly Excerpt[];
    };

export type FromDashboard =
  | { readonly kind: 'shown'; readonly address: DashboardAddress }
  | { readonly kind: 'load'; readonly identity: BuildIdentity }
  | { readonly kind: 'run' | 'cancel'; readonly address: DashboardAddress }
  | { readonly kind: 'freeze'; readonly address: DashboardAddress; readonly prune: boolean }
  | { readonly kind: 'openPlace'; readonly build: BuildAddress; readonly place: FileRange }
  | { readonly kind: 'openChange'; readonly build: BuildAddress; readonly change: Change }
  | { readonly kind: 'createDashboard'; readonly root: string }
  | { readonly kind: 'createWiki' | 'openFolder' | 'restartServer' | 'showLog' };
