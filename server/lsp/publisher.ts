/** Keeps the editor's diagnostics of one wiki current, for open and closed files alike. */
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { pacer } from '../runtime/pause';
import { articleAt } from '../wiki/articles';
import { checkedFilesOf, diagnosticsOf } from '../wiki/diagnostics';
import { Pending } from '../wiki/memo/background';
import type { Database, Observer } from '../wiki/memo/database';
import { sameData } from '../wiki/memo/query';
import { SETTINGS_FILE } from '../wiki/settings';
import type { LiveFinding } from './live-findings';
import { toDiagnostics } from './to-diagnostics';

export interface PublisherHost {
  readonly live: Database;
  uriOf(file: string): string;
  readonly openFiles: ReadonlyMap<string, unknown>;
  findingsIn(file: string): readonly LiveFinding[];
  publish(file: string, diagnostics: Diagnostic[]): void;
  /** All that was due has been published. */
  onSettled(): void;
  onError(error: unknown): void;
}

export class Publisher {
  readonly counts = { errors: 0, warnings: 0 };
  private readonly observers = new Map<string, Observer>();
  private readonly published = new Map<string, Diagnostic[]>();
  private readonly due = new Set<string>();
  private readonly listObserver: Observer;
  private files: readonly string[] | undefined;
  private state: 'idle' | 'working' | 'disposed' = 'idle';

  constructor(private readonly host: PublisherHost) {
    this.listObserver = host.live.observe(() => this.wake());
  }

  /** Publishes what has changed, and these files in any case. */
  wake(files: Iterable<string> = []): void {
    for (const file of files) this.due.add(file);
    if (this.state !== 'idle') return;
    this.state = 'working';
    // After the messages that have already arrived, so that a burst of keystrokes is checked once.
    setImmediate(() => void this.work());
  }

  dispose(): void {
    this.state = 'disposed';
    for (const file of this.published.keys()) this.host.publish(file, []);
  }

  private async work(): Promise<void> {
    const pause = pacer();
    try {
      for (let file = this.next(); file !== undefined; file = this.next()) {
        this.due.delete(file);
        this.update(file);
        await pause();
      }
      if (this.state === 'disposed') return;
      this.host.live.collect();
      this.host.onSettled();
    } catch (error) {
      this.host.onError(error);
    } finally {
      if (this.state === 'working') this.state = 'idle';
    }
  }

  /** Open files go first. */
  private next(): string | undefined {
    if (this.state === 'disposed') return undefined;
    this.host.live.settle();
    for (const file of this.host.openFiles.keys()) if (this.due.has(file)) return file;
    if (this.files === undefined || !this.listObserver.isCurrent()) this.followFileList();
    for (const file of this.due) return file;
    return undefined;
  }

  private followFileList(): void {
    this.listObserver.reset();
    this.files = checkedFilesOf(this.listObserver);
    const wanted = new Set(this.files);
    for (const file of wanted) if (!this.observers.has(file)) this.due.add(file);
    for (const [file, observer] of this.observers) {
      if (wanted.has(file)) continue;
      observer.reset();
      this.observers.delete(file);
      this.due.add(file);
    }
  }

  private update(file: string): void {
    const { host } = this;
    const observer = this.observers.get(file) ?? host.live.observe(() => this.wake([file]));
    observer.reset();
    let own;
    try {
      own = diagnosticsOf(observer, file);
    } catch (error) {
      // The observer wakes us when the work is done; until then the old squiggles stand.
      if (!(error instanceof Pending)) host.onError(error);
    }
    if (file === SETTINGS_FILE || articleAt(host.live, file)) this.observers.set(file, observer);
    else observer.reset();
    if (own)
      this.send(
        file,
        toDiagnostics(own, host.findingsIn(file), (other) => host.uriOf(other)),
      );
  }

  private send(file: string, diagnostics: Diagnostic[]): void {
    const before = this.published.get(file);
    // Each version of an open file gets an answer, even an unchanged one.
    if (!this.host.openFiles.has(file) && sameData(before ?? [], diagnostics)) return;
    const countOf = (list: readonly Diagnostic[] | undefined, severity: DiagnosticSeverity): number =>
      list?.filter((one) => one.severity === severity).length ?? 0;
    this.counts.errors += countOf(diagnostics, DiagnosticSeverity.Error) - countOf(before, DiagnosticSeverity.Error);
    this.counts.warnings +=
      countOf(diagnostics, DiagnosticSeverity.Warning) - countOf(before, DiagnosticSeverity.Warning);
    if (diagnostics.length > 0) this.published.set(file, diagnostics);
    else this.published.delete(file);
    this.host.publish(file, diagnostics);
  }
}
