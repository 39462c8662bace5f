import type { Build, BuildDetails, BuildOutcome, BuildSummary, Change } from '../../../protocol/results';
import { forecastOf, forecastSpan, isBroken, unstoredBuild } from '../../ci/build-summary';
import { backgroundPacer } from '../../runtime/pause';
import { Git } from '../git';
import { causeOf } from '../system-errors';
import { withAuthors } from './authors';
import type { BuildRecord } from './build-record';
import { BuildStore, shelfOf } from './build-store';
import { changesBetween, unifiedDiff } from './changes';
import { compareTests, type ComparedSide } from './compare';
import { HistoryError, HistoryFolder } from './folder';
import { withLock } from './lock';
import { prune } from './prune';
import { Snapshots, type Entry, type Snapshot } from './snapshots';
import { textId, TextStore } from './text-store';

export { summarize, unstoredBuild } from '../../ci/build-summary';
export { HistoryError };

/** A page as it was built. `content` keeps its identity for as long as the file is unchanged. */
export interface SnapshotFile {
  readonly file: string;
  readonly page: string;
  readonly content: { readonly text: string };
}

export interface HistoryLimits {
  /** For each dashboard. */
  readonly maxBuilds?: number;
  /** For the whole of `.knowci`. */
  readonly maxMegabytes?: number;
}

const maxStoredFindings = 10_000;

const ids = new WeakMap<SnapshotFile['content'], string>();

/** The stored builds of one wiki. Reading never fails on a history that cannot be used: it is then empty. */
export class History {
  private readonly folder: HistoryFolder;
  private readonly builds: BuildStore;
  private readonly texts: TextStore;
  private readonly snapshots: Snapshots;
  private writing: Promise<unknown> = Promise.resolve();

  constructor(private readonly root: string) {
    this.folder = new HistoryFolder(root);
    this.builds = new BuildStore(this.folder);
    this.texts = new TextStore(this.folder);
    this.snapshots = new Snapshots(this.texts);
  }

  /** Never rejects: a build that could not be stored has the number 0 and a `historyProblem`. */
  record(outcome: BuildOutcome, files: readonly SnapshotFile[], limits: HistoryLimits = {}): Promise<Build> {
    if (outcome.status === 'aborted') return Promise.resolve(unstoredBuild(outcome));
    const build = this.writing
      .then(async () => {
        await this.folder.checkFormat();
        return withLock(this.folder, () => this.store(outcome, files, limits));
      })
      .catch((error: unknown) => {
        const cause = error instanceof HistoryError ? error.message : `.knowci cannot be written: ${causeOf(error)}.`;
        return { ...unstoredBuild(outcome), historyProblem: `No history was kept: ${cause}` };
      });
    this.writing = build;
    return build;
  }

  /** Why the stored builds cannot be read, if so. */
  async problem(): Promise<string | undefined> {
    try {
      await this.folder.checkFormat();
      await this.builds.shelves();
      return undefined;
    } catch (error) {
      return error instanceof HistoryError ? error.message : `.knowci cannot be read: ${causeOf(error)}.`;
    }
  }

  /** The names of the dashboards that have builds, sorted. */
  async dashboards(): Promise<string[]> {
    const newest = await this.reading(async () =>
      Promise.all((await this.builds.shelves()).map((shelf) => this.builds.summaries(shelf, 1))),
    );
    return [...new Set(newest?.flat().map((build) => build.dashboard))].sort();
  }

  /** Newest first. */
  async summaries(dashboard: string, limit: number): Promise<BuildSummary[]> {
    return (await this.reading(() => this.builds.summaries(shelfOf(dashboard), limit))) ?? [];
  }

  details(dashboard: string, number: number): Promise<BuildDetails | undefined> {
    return this.reading(async () => {
      const record = await this.find(dashboard, number);
      if (!record) return undefined;
      const files = await this.builds.files(shelfOf(dashboard));
      const previous = await this.builds.firstReadable(files.filter((file) => file.number < number));
      return {
        ...record.build,
        tests: await compareTests(this.sideOf(record), previous && this.sideOf(previous)),
        ...(previous && { previousNumber: previous.build.number }),
        ...(record.brokenSince && { brokenSince: record.brokenSince }),
      };
    });
  }

  async changes(dashboard: string, number: number): Promise<readonly Change[]> {
    return (await this.reading(() => this.find(dashboard, number)))?.build.changes ?? [];
  }

  /** The hunks of a unified diff; undefined if a side is no longer stored. */
  async diff({ before, after }: Change): Promise<string | undefined> {
    const [old, now] = [before ? await this.text(before) : '', after ? await this.text(after) : ''];
    return old === undefined || now === undefined ? undefined : unifiedDiff(old, now);
  }

  /** One side of a change. */
  text(id: string): Promise<string | undefined> {
    return this.reading(() => this.texts.read(id));
  }

  /** The file's text as that build saw it. */
  textAt(dashboard: string, number: number, file: string): Promise<string | undefined> {
    return this.reading(async () => {
      const record = await this.find(dashboard, number);
      return record && this.sideOf(record).textOf(file);
    });
  }

  private async reading<T>(read: () => Promise<T>): Promise<T | undefined> {
    if ((await this.problem()) !== undefined) return undefined;
    return read().catch((error: unknown) => {
      if (error instanceof HistoryError) return undefined;
      throw error;
    });
  }

  private async find(dashboard: string, number: number): Promise<BuildRecord | undefined> {
    const files = await this.builds.files(shelfOf(dashboard));
    return this.builds.firstReadable(files.filter((file) => file.number === number));
  }

  private sideOf(record: BuildRecord): ComparedSide {
    let snapshot: Promise<Snapshot | undefined> | undefined;
    return {
      tests: record.build.tests,
      textOf: async (file) => {
        const entry = (await (snapshot ??= this.snapshots.load(record.snapshot)))?.get(file);
        return entry && this.texts.read(entry.id);
      },
    };
  }

  private async store(outcome: BuildOutcome, files: readonly SnapshotFile[], limits: HistoryLimits): Promise<Build> {
    const { maxBuilds = 100, maxMegabytes = 100 } = limits;
    const maxBytes = maxMegabytes * 2 ** 20;
    const shelf = shelfOf(outcome.dashboard);
    await this.folder.prepare();
    await this.texts.refresh();
    const earlierFiles = await this.builds.files(shelf);
    const previous = await this.builds.firstReadable(earlierFiles);
    const recent = await this.builds.summaries(shelf, forecastSpan - 1);
    const git = new Git(this.root);
    const commit = await git.head();

    const { snapshot, texts } = await identify(files);
    const changes = previous ? await this.changesSince(previous, snapshot, texts, git, commit) : [];
    const build: Build = {
      ...outcome,
      number: (earlierFiles[0]?.number ?? 0) + 1,
      forecast: forecastOf([outcome, ...recent].map(({ status }) => status)),
      changes,
      authors: [...new Set(changes.map((change) => change.author))],
    };
    const { number, date, authors } = build;
    const { stored, baseText } = await this.snapshots.encode(snapshot, previous?.snapshot);
    const wanted = withinBudget(texts, maxBytes);
    if (baseText !== undefined) wanted.push([stored.base, baseText]);

    // Texts go first, so that a build never names a text that is not there yet.
    await this.texts.add(wanted.filter(([id]) => !this.texts.has(id)));
    const tests = build.tests.map((test) => ({ ...test, findings: test.findings.slice(0, maxStoredFindings) }));
    await this.builds.add({
      build: { ...build, tests },
      snapshot: stored,
      brokenSince: isBroken(build.status) ? (previous?.brokenSince ?? { number, date, authors }) : undefined,
      commit,
    });
    const stores = { builds: this.builds, texts: this.texts, snapshots: this.snapshots };
    // The build is stored whether or not there is room to tidy up; the next build tries again.
    await prune(stores, shelf, Math.max(1, maxBuilds), maxBytes).catch(() => undefined);
    return build;
  }

  private async changesSince(
    previous: BuildRecord,
    snapshot: Snapshot,
    texts: ReadonlyMap<string, string>,
    git: Git,
    commit: string | undefined,
  ): Promise<Change[]> {
    const before = await this.snapshots.load(previous.snapshot);
    if (!before) return [];
    const changes = await changesBetween(before, snapshot, async (id) => texts.get(id) ?? this.texts.read(id));
    const span = { since: previous.build.date, fromCommit: previous.commit, toCommit: commit };
    return withAuthors(changes, this.root, git, span);
  }
}

async function identify(files: readonly SnapshotFile[]): Promise<{ snapshot: Snapshot; texts: Map<string, string> }> {
  const pause = backgroundPacer();
  const snapshot = new Map<string, Entry>();
  const texts = new Map<string, string>();
  for (const { file, page, content } of files) {
    let id = ids.get(content);
    if (id === undefined) {
      ids.set(content, (id = textId(content.text)));
      await pause();
    }
    snapshot.set(file, { page, id });
    texts.set(id, content.text);
  }
  return { snapshot, texts };
}

/** A wiki that is larger than the whole history may be gets only a part of its texts stored. */
function withinBudget(texts: ReadonlyMap<string, string>, maxLength: number): [string, string][] {
  let left = maxLength;
  return [...texts].filter(([, text]) => {
    if (text.length > left) return false;
    left -= text.length;
    return true;
  });
}
