/** New pages and attachments. */
import { request } from './requests';
import type { Location } from './workspace';

export type PageProposal =
  /** The name is the one that links find, which may differ from the one asked for. */
  { readonly name: string; readonly file: string } | { readonly refusal: string };

export const proposePage = request<{ root: string; name: string }, PageProposal>('proposePage');

/** Writes the page in the wiki's encoding, and answers with the place to go on writing. Rejects with the refusal. */
export const addPage = request<{ root: string; name: string }, Location>('addPage');

export interface DroppedFile {
  readonly name: string;
  /** Absent for what comes from the clipboard. */
  readonly uri?: string;
}

export interface AttachmentProposal {
  /** What shows the file, or links to it. */
  readonly markup: string;
  /** A place that no file has yet. Absent for a page or an attachment that the wiki already has. */
  readonly copyTo?: string;
}

/** One proposal for each file; none if the document is no page. */
export const proposeAttachments = request<
  { uri: string; files: readonly DroppedFile[] },
  readonly AttachmentProposal[]
>('proposeAttachments');
