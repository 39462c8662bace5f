/** What every report is made from. */
import type { Colors } from 'picocolors/types';
import type {
  Build,
  BuildDetails,
  BuildSummary,
  Change,
  CheckResult,
  Finding,
  TestResult,
} from '../../../protocol/results';
import type { Shard } from '../shards';

export interface ReportContext {
  /** Of KnowCI. */
  readonly version: string;
  /** The URI of the wiki folder, with a final slash. */
  readonly rootUri: string;
  /** They paint nothing unless the report goes to a terminal. */
  readonly colors: Colors;
  /** What a diagnostic code or a test's name stands for. */
  readonly explain?: (id: string) => string | undefined;
  /** The page in that file, as it was checked or built; LF line ends. */
  readonly pageIn: (file: string) => { readonly name: string; readonly text: string } | undefined;
}

export interface Format<Subject> {
  readonly name: string;
  readonly description: string;
  readonly write: (subject: Subject, context: ReportContext) => string | Promise<string>;
}

/** New and fixed findings are known only for a build that the history has. */
export interface ReportedTest extends TestResult {
  readonly findings: readonly (Finding & { readonly isNew?: boolean })[];
  readonly fixed?: readonly Finding[];
}

export interface ReportedBuild extends Build, Pick<BuildDetails, 'previousNumber' | 'brokenSince'> {
  readonly tests: readonly ReportedTest[];
}

export interface ParameterDescription {
  readonly name: string;
  readonly type: string;
  readonly description: string;
  readonly optional: boolean;
}

export interface TestDescription {
  readonly name: string;
  readonly description: string;
  /** The test line, with the names of its parameters. */
  readonly usage: string;
  /** The test object first. */
  readonly parameters: readonly ParameterDescription[];
  /** What an `ignore` line takes; empty if the test has none. */
  readonly ignore: readonly ParameterDescription[];
}

/** What each command reports. */
export interface Subjects {
  readonly check: CheckResult;
  readonly build: { readonly builds: readonly ReportedBuild[]; readonly shard?: Shard };
  /** Newest first within a dashboard. */
  readonly history: { readonly builds: readonly (BuildSummary & { readonly changes: readonly Change[] })[] };
  readonly pastBuild: {
    readonly builds: readonly (ReportedBuild & {
      readonly changes: readonly (Change & { readonly diff?: string })[];
    })[];
  };
  readonly tests: { readonly tests: readonly TestDescription[] };
}
