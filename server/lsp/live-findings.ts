/** The findings of the latest builds, kept true to the text in the editor. */
import type { Build, Finding, Range, TestResult } from '../../protocol/results';
import { dashboardsOf, type Dashboard } from '../ci/dashboards/dashboards';
import { argumentsOf } from '../ci/dashboards/planned-test';
import { Runner } from '../ci/runner';
import { LineIndex } from '../markup/text';
import { addTo } from '../runtime/collections';
import { followEdits } from '../runtime/follow-edits';
import { linesOf, textOf } from '../wiki/inputs';
import { whenReady } from '../wiki/memo/background';
import type { Database } from '../wiki/memo/database';
import { sameData } from '../wiki/memo/query';

/** Until then, findings only move with the text, so that no test runs on each keystroke. */
const RECHECK_DELAY_MS = 200;

export interface LiveFinding extends Finding {
  readonly file: string;
  readonly range: Range;
  readonly dashboard: string;
  readonly test: string;
  readonly arguments: readonly string[];
  readonly mode: TestResult['mode'];
}

function testKey(name: string, given: readonly string[]): string {
  return JSON.stringify([name, given]);
}

/** The built-in dashboard runs unasked, so its warnings about a file as a whole stay out of the editor. */
function markedFindings({ findings, declaredAt }: TestResult): readonly Finding[] {
  if (declaredAt) return findings;
  return findings.filter(
    ({ status, range }) => status !== 'warning' || (range && range.end.line + range.end.character > 0),
  );
}

/** Runs the tests that found something again, on the objects where they did, whenever what they read changes. */
export class LiveFindings {
  /** By dashboard and test: the names of the objects with findings. */
  private readonly flagged = new Map<string, ReadonlyMap<string, ReadonlySet<string>>>();
  private readonly runners = new Map<string, Runner>();
  /** With the text that the ranges refer to. */
  private byFile = new Map<string, { text: string; findings: readonly LiveFinding[] }>();
  private timer: NodeJS.Timeout | undefined;
  private controller = new AbortController();
  private running: Promise<void> = Promise.resolve();

  constructor(
    private readonly live: Database,
    private readonly onChange: (files: Iterable<string>) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  setBuild(build: Build): void {
    const tests = new Map<string, Set<string>>();
    for (const result of build.tests) {
      const { name, arguments: given } = result;
      // A finding without an object is a fault of the test line, which has a squiggle anyway.
      const objects = markedFindings(result).flatMap(({ object }) => object ?? []);
      if (objects.length > 0)
        tests.set(testKey(name, given), new Set([...(tests.get(testKey(name, given)) ?? []), ...objects]));
    }
    this.flagged.set(build.dashboard, tests);
    this.recheckSoon(0);
  }

  recheckSoon(delayMs = RECHECK_DELAY_MS): void {
    this.stop();
    if (this.byFile.size === 0 && [...this.flagged.values()].every((tests) => tests.size === 0)) return;
    const { signal } = (this.controller = new AbortController());
    this.timer = setTimeout(() => {
      this.running = this.running.then(() => this.recheck(signal)).catch(this.onError);
    }, delayMs);
  }

  /** A finding whose own text has been edited since it was checked is left out. */
  in(file: string): LiveFinding[] {
    const checked = this.byFile.get(file);
    if (!checked) return [];
    const text = textOf(this.live, file);
    if (text === checked.text) return [...checked.findings];
    const follow = followEdits(checked.text, text);
    const oldLines = new LineIndex(checked.text);
    return checked.findings.flatMap((finding) => {
      const span = follow(oldLines.span(finding.range));
      return span.intact ? { ...finding, range: linesOf(this.live, file).range(span) } : [];
    });
  }

  stop(): void {
    clearTimeout(this.timer);
    this.controller.abort();
  }

  private async recheck(signal: AbortSignal): Promise<void> {
    const found = new Map<string, LiveFinding[]>();
    for (const dashboard of await whenReady(() => dashboardsOf(this.live))) {
      for (const result of await this.rerun(dashboard, signal)) {
        const foundBy = {
          dashboard: dashboard.name,
          test: result.name,
          arguments: result.arguments,
          mode: result.mode,
        };
        for (const { file, range, ...finding } of markedFindings(result)) {
          if (file !== undefined && range && finding.object !== undefined)
            addTo(found, file, { ...finding, ...foundBy, file, range });
        }
      }
    }
    if (signal.aborted) return;
    const before = this.byFile;
    this.byFile = new Map([...found].map(([file, findings]) => [file, { text: textOf(this.live, file), findings }]));
    this.onChange(
      [...before.keys(), ...found.keys()].filter((file) => !sameData(before.get(file), this.byFile.get(file))),
    );
  }

  private async rerun(dashboard: Dashboard, signal: AbortSignal): Promise<readonly TestResult[]> {
    const flagged = this.flagged.get(dashboard.name);
    const objectsOf = (test: Dashboard['tests'][number]): ReadonlySet<string> | undefined =>
      flagged?.get(testKey(test.name, argumentsOf(test)));
    const runner = this.runners.get(dashboard.name) ?? new Runner(this.live, { ignoreLines: true });
    this.runners.set(dashboard.name, runner);
    const narrowed = { ...dashboard, faults: [], tests: dashboard.tests.filter(objectsOf) };
    const outcome = await runner.run(narrowed, { cause: 'demand', signal, objectNames: objectsOf });
    return outcome.tests;
  }
}
