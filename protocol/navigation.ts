import { request } from './requests';
import type { Position } from './results';
import type { Location } from './workspace';

/** The command of a reference count. Its one argument is a `CountedName`. */
export const SHOW_REFERENCES = 'knowci.showReferences';

export interface CountedName {
  readonly uri: string;
  /** Of the name; absent for the page itself. */
  readonly position?: Position;
}

export const countedReferences = request<CountedName, readonly Location[]>('countedReferences');
