/** What the view "Page information" asks the server. */
import { notification, request } from './requests';
import type { Location } from './workspace';

/** The first entries of a list that may be very long. */
export interface Listing<Entry> {
  readonly total: number;
  readonly entries: readonly Entry[];
}

/** Another page, and the first place where it refers to this one. */
export interface Referrer {
  readonly name: string;
  readonly at: Location;
}

export interface OutgoingLink {
  readonly kind: 'page' | 'include' | 'attachment' | 'external' | 'missing';
  readonly name: string;
  /** The first place on this page that names it. */
  readonly at: Location;
  /** The file that it leads to, if the wiki has one. */
  readonly uri?: string;
}

export interface AttachedFile {
  readonly name: string;
  readonly uri: string;
  readonly version?: number;
  readonly isReferenced: boolean;
}

export interface PageInformation {
  readonly name: string;
  readonly incoming: Listing<Referrer>;
  readonly outgoing: Listing<OutgoingLink>;
  readonly includedBy: Listing<Referrer>;
  readonly attachments: Listing<AttachedFile>;
}

export interface Authorship {
  readonly author?: string | undefined;
  /** ISO 8601. */
  readonly date?: string | undefined;
  readonly changeNote?: string | undefined;
}

export interface Version extends Authorship {
  /** Counted from 1. */
  readonly number: number;
  readonly commit?: string | undefined;
}

/** Follows unsaved text. Null for a file that is no page. `limit` holds for each list. */
export const pageInformation = request<{ uri: string; limit: number }, PageInformation | null>('pageInformation');

/** Sent once after each `pageInformation`, when any wiki has changed since. */
export const pageInformationOutdated = notification<null>('pageInformationOutdated');

/** Newest first; empty for a file that is no page. */
export const pageVersions = request<{ uri: string }, readonly Version[]>('pageVersions');

/** Null if the wiki no longer has that text. */
export const versionText = request<{ uri: string; version: Version }, string | null>('versionText');

/** Who attached the current version. */
export const attachmentAuthorship = request<{ uri: string }, Authorship>('attachmentAuthorship');
