/** Diagnostics and build results, as the command line prints them, the history stores them and the editor shows them. */

/** Zero-based, in UTF-16 code units, as in the Language Server Protocol. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface FileRange {
  /** Relative to the wiki folder, with forward slashes. */
  readonly file: string;
  readonly range: Range;
}

/** Another place that helps to explain a diagnostic or a finding. */
export interface Related extends FileRange {
  readonly message: string;
}

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface Diagnostic extends FileRange {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly related?: readonly Related[];
  /** Text that mends the problem when it takes the place of the range. */
  readonly replacement?: string;
}

export interface CheckResult {
  readonly pages: number;
  readonly diagnostics: readonly Diagnostic[];
}

export type Status = 'success' | 'skipped' | 'warning' | 'failure' | 'aborted' | 'error';

export interface Finding extends Partial<FileRange> {
  readonly message: string;
  readonly status: 'warning' | 'failure' | 'error';
  /** The page, knowledge base or query that was tested. */
  readonly object?: string;
  readonly related?: readonly Related[];
  /** The baseline accepts it, so it does not count for its test's status. */
  readonly frozen?: true;
  /** For the editor's quick fix, and in no report: what would leave it out, after `ignore:` below its test. */
  readonly ignore?: string;
}

/** In the report of a shard: which slice of which test's objects it had. */
export interface Piece {
  readonly test: number;
  readonly slice: number;
}

export interface TestResult {
  readonly name: string;
  /** The test object first, then the other arguments. */
  readonly arguments: readonly string[];
  readonly status: Status;
  /** No object had to be tested again. */
  readonly cached: boolean;
  readonly findings: readonly Finding[];
  /** More than `findings` holds where a stored build was cut short. */
  readonly totalFindings: number;
  /** Of all findings, how many are frozen; and how many that the baseline lists are found no more. Absent if neither. */
  readonly baseline?: { readonly frozen: number; readonly fixed: number };
  /** Why the test was skipped or aborted, or what else it has to say. May have several lines. */
  readonly note?: string;
  readonly group?: string;
  /** Soft and frozen tests are reported, but do not count for the build's status. */
  readonly mode: 'normal' | 'soft' | 'frozen';
  readonly objects: { readonly total: number; readonly rerun: number };
  readonly durationMs: number;
  /** The test line; absent for built-in and command-line tests. */
  readonly declaredAt?: FileRange;
  readonly piece?: Piece;
}

export type BuildCause = 'save' | 'demand' | 'schedule' | 'command-line';

/** A finished run of one dashboard, before the history has seen it. */
export interface BuildOutcome {
  readonly dashboard: string;
  readonly status: Status;
  readonly cause: BuildCause;
  /** When the build began, in ISO 8601. */
  readonly date: string;
  readonly durationMs: number;
  readonly tests: readonly TestResult[];
}

/** One file's difference between a build and the build before it. */
export interface Change {
  readonly file: string;
  readonly page: string;
  readonly kind: 'added' | 'changed' | 'removed';
  readonly author: string;
  readonly addedLines: number;
  readonly removedLines: number;
  /** Ids of the stored texts; absent on the side where the file does not exist or is not text. */
  readonly before?: string;
  readonly after?: string;
}

export interface Build extends BuildOutcome {
  /** Counted from 1 for each dashboard; 0 for a build that was not stored. */
  readonly number: number;
  /** The share of good builds among the last ten, this one included, from 0 to 100. */
  readonly forecast: number;
  readonly changes: readonly Change[];
  /** Who made the changes. */
  readonly authors: readonly string[];
  /** Why the build could not be stored. */
  readonly historyProblem?: string;
}

export interface BuildSummary extends Omit<Build, 'tests' | 'changes'> {
  readonly testCounts: Readonly<Record<Status, number>>;
  /** Without the frozen ones. */
  readonly findingCount: number;
  readonly frozenCount?: number;
  readonly changeCount: number;
}

export interface ComparedTest extends TestResult {
  readonly findings: readonly (Finding & { readonly isNew: boolean })[];
  /** Findings that the build before had and this one has not. */
  readonly fixed: readonly Finding[];
}

/** A build seen against its predecessors. */
export interface BuildDetails extends Build {
  readonly tests: readonly ComparedTest[];
  readonly previousNumber?: number;
  /** For a build that does not pass: the first of the unbroken row of such builds that ends with it. */
  readonly brokenSince?: { readonly number: number; readonly date: string; readonly authors: readonly string[] };
}

export interface BuildProgress {
  readonly dashboard: string;
  /** The line of the test that is running. */
  readonly test: string;
  /** Counted in tests; `done` has a fraction for the running test's objects. */
  readonly done: number;
  readonly total: number;
}
