/** "Try knowledge base", between the server, the extension and the interview panel. */
import { notification, request } from './requests';
import type { Location } from './workspace';

export interface BaseAddress {
  readonly root: string;
  /** Identifies the `%%KnowledgeBase` block. */
  readonly base: string;
}

export type Reply =
  | { readonly kind: 'choices'; readonly choices: readonly string[] }
  /** A number, date or text. */
  | { readonly kind: 'typed'; readonly text: string }
  | { readonly kind: 'unknown' | 'retract' };

export interface GivenAnswer {
  readonly question: string;
  readonly reply: Reply;
}

/** The server keeps nothing: it replays the answers on the knowledge base as it is now. */
export interface Inquiry {
  readonly answers: readonly GivenAnswer[];
  /** The flowchart to draw. Default: the one where the consultation stands. */
  readonly flowchart?: string;
  /** Narrows the other questions. */
  readonly filter: string;
}

export interface InterviewQuestion {
  readonly name: string;
  readonly prompt: string;
  readonly description?: string;
  readonly type: 'oc' | 'mc' | 'yn' | 'num' | 'date' | 'text' | 'info';
  readonly choices: readonly { readonly name: string; readonly prompt: string }[];
  readonly unit?: string;
  /** In words. */
  readonly range?: string;
  /** Its value, if it has one. */
  readonly reply?: Reply;
  readonly remark?: 'derived' | 'asked again' | 'out of range';
  readonly location: Location;
}

export interface Explanation {
  readonly kind: 'answer' | 'init' | 'rule' | 'relation' | 'node' | 'edge';
  readonly text: string;
  readonly role: string;
  readonly against: boolean;
  /** The values that it read, in words. */
  readonly inputs: readonly string[];
  readonly location?: Location;
}

/** A rated solution, or a derived value. */
export interface Conclusion {
  readonly name: string;
  /** The state or the value. */
  readonly verdict: string;
  readonly detail?: string;
  readonly description?: string;
  readonly explanations: readonly Explanation[];
}

export interface ActiveFlowchart {
  readonly name: string;
  readonly svg: string;
  /** Where a click on the SVG's nth `data-element` leads. */
  readonly elements: readonly (Location | null)[];
  /** The element of the node that was reached last. */
  readonly front?: number;
  /** The labels of the active nodes, in the order in which they were reached. */
  readonly path: readonly { readonly label: string; readonly location: Location }[];
}

export interface InterviewState {
  readonly name: string;
  readonly location: Location;
  readonly errors: {
    readonly count: number;
    readonly first?: { readonly message: string; readonly location: Location };
  };
  /** Why the consultation could not go on. */
  readonly stopped?: string;
  /** The answers that do not fit the knowledge base, by their index. They are passed over. */
  readonly misfits: readonly { readonly index: number; readonly message: string }[];
  /** The answered ones, and then those that the knowledge base asks. */
  readonly questions: readonly InterviewQuestion[];
  readonly next?: string;
  /** Not asked now, but they can be answered all the same. */
  readonly others: readonly InterviewQuestion[];
  /** Of all such questions, whatever the filter. */
  readonly otherCount: number;
  readonly solutions: readonly Conclusion[];
  readonly derived: readonly Conclusion[];
  readonly flowcharts: readonly { readonly name: string; readonly isActive: boolean }[];
  readonly flowchart?: ActiveFlowchart;
}

export interface BaseChoice extends BaseAddress {
  readonly name: string;
  readonly page: string;
}

/** Those that the page defines or adds to; where there are none, all of the wiki. */
export const basesToTry = request<{ root: string; uri?: string }, readonly BaseChoice[]>('basesToTry');

/** Null if the knowledge base is gone. */
export const consult = request<BaseAddress & Inquiry, InterviewState | null>('consult');

/** The consultation as a block, and the page to whose end the client adds it. */
export const proposeTestCase = request<
  BaseAddress & { answers: readonly GivenAnswer[]; name: string },
  { uri: string; text: string }
>('proposeTestCase');

/** Sent after edits to a wiki in which a knowledge base has been tried. */
export const interviewOutdated = notification<{ root: string }>('interviewOutdated');

export type ToInterview =
  /** The first message, and the call to ask again. */
  | { readonly kind: 'refresh'; readonly address: BaseAddress }
  | { readonly kind: 'state'; readonly ticket: number; readonly state: InterviewState | null }
  | { readonly kind: 'failed'; readonly ticket: number; readonly message: string };

export type FromInterview =
  | { readonly kind: 'consult'; readonly ticket: number; readonly inquiry: Inquiry }
  | { readonly kind: 'save'; readonly answers: readonly GivenAnswer[]; readonly suggestedName: string };
