/** What the Test Explorer and the server say to each other. */
import { notification, request } from './requests';
import type { Location } from './workspace';

/** A dashboard, a group, a test line, a test case, or what holds test cases. */
export interface TestNode {
  /** Unique in its wiki, and the same after edits elsewhere. */
  readonly id: string;
  readonly label: string;
  readonly remark?: string;
  readonly location?: Location;
  readonly children: readonly TestNode[];
}

export interface WikiTests {
  readonly root: string;
  readonly name: string;
  readonly tests: readonly TestNode[];
}

export interface TestMessage {
  readonly text: string;
  readonly location?: Location;
  readonly related?: readonly { readonly text: string; readonly location: Location }[];
}

export interface TestVerdict {
  readonly id: string;
  readonly state: 'passed' | 'failed' | 'errored' | 'skipped';
  /** What the state leaves unsaid: "2 warnings". */
  readonly remark?: string;
  readonly messages: readonly TestMessage[];
  readonly durationMs?: number;
}

export interface TestSelection {
  readonly root: string;
  /** Each stands for all below it too. */
  readonly ids: readonly string[];
}

/** The command of the lenses. It takes a TestSelection, and tells the outcome in a message. */
export const RUN_TESTS = 'knowci.runTests';

/** Asks for the two notifications below from now on, and for the tests at once. */
export const watchTests = request<object, null>('watchTests');

export const testsChanged = notification<{ wikis: readonly WikiTests[] }>('testsChanged');

/** A build has ended, whatever started it. `id` is its dashboard's. */
export const testsBuilt = notification<{ root: string; id: string; title: string; verdicts: readonly TestVerdict[] }>(
  'testsBuilt',
);

/** A test that is gone, or that a cancelled run did not reach, may get no verdict. */
export const runTests = request<TestSelection, readonly TestVerdict[]>('runTests');
