/** What a CI test is: one object from which its checks, its synopsis and its reference entry all come. */
import type { Finding } from '../../protocol/results';
import type { Wiki } from '../wiki/memo/query';
import type { Place, RelatedPlace } from '../wiki/places';
import { extensionPoint } from '../wiki/registry';
import type { Arguments, Parameter } from './parameters';

export interface TestObject {
  /** What identifies it across edits, and lets the test find it: a file, a block id. */
  readonly key: string;
  readonly name: string;
  /** Other names by which a test line may mean it. */
  readonly aliases?: readonly string[];
}

/** What a test's first argument selects from. */
export interface ObjectKind {
  /** As in a synopsis: `Article`. */
  readonly name: string;
  /** As in a message: `page`. */
  readonly noun: string;
  /** Its objects go by exact name, not by regular expression. */
  readonly exact?: boolean;
  list(wiki: Wiki): readonly TestObject[];
}

export interface TestFinding {
  readonly message: string;
  /** The cause, which gets the squiggle. */
  readonly place?: Place;
  readonly related?: readonly RelatedPlace[];
  /** Default: failure. */
  readonly status?: Finding['status'];
  /** The values of the narrowest `ignore` line that leaves this finding out, if there is one. */
  readonly ignore?: readonly string[];
}

export interface Verdict {
  readonly findings: readonly TestFinding[];
  /** Shown with the result, whatever its status. */
  readonly note?: string;
  /** The object could not be judged; the note says why. */
  readonly status?: 'skipped' | 'aborted';
}

export interface TestCall {
  /** Those after the test object, already checked against the parameters. */
  readonly arguments: Arguments;
  readonly ignores: readonly Arguments[];
  readonly dashboard: string;
  /** Aborts when the build is cancelled or the time is up. */
  readonly signal: AbortSignal;
  /** Waits until `read` needs no more background work, and records nothing. For a test that is costly to start over. */
  readonly prepare: (read: (wiki: Wiki) => unknown) => Promise<unknown>;
}

export interface TestDefinition {
  readonly name: string;
  readonly description: string;
  readonly object: ObjectKind;
  readonly parameters?: readonly Parameter[];
  /** What one `ignore` line holds; without this the test takes none. The last may repeat. */
  readonly ignore?: readonly Parameter[];
  /**
   * Judges one object. It runs again only when something that it read through `wiki` has changed, so it must read
   * nothing else. It may let Pending through, and is then called again. Long work should be async and use a `pacer`.
   */
  run(wiki: Wiki, object: TestObject, call: TestCall): Outcome | Promise<Outcome>;
  /** For a squiggle on an argument that names something which the wiki does not have. `run` must report it too. */
  unknownIn?(wiki: Wiki, parameter: string, value: string): { message: string; suggestion?: string } | undefined;
  /** For one object, where the default of a minute does not fit. */
  timeLimitMs?(given: Arguments): number | undefined;
}

/** A plain list is short for a verdict with only findings; an empty one passes. */
export type Outcome = Verdict | readonly TestFinding[];

/** Thrown by a test that would fare no better on its other objects. It is that test's error, and is never cached. */
export class TestStopped extends Error {
  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

export const testsPoint = extensionPoint<TestDefinition>('test');

export function synopsisOf({ name, object, parameters = [] }: TestDefinition): string {
  return [name, `<${object.name}>`, ...parameters.map(placeholderOf)].join(' ');
}

export function placeholderOf({ name, optional, type }: Parameter): string {
  const label = typeof type === 'string' ? name : type.join('|');
  return optional ? `[${label}]` : `<${label}>`;
}
