/** One folder for each dashboard, and in it one file for each build. */
import { lstat, readFile } from 'node:fs/promises';
import type { BuildSummary } from '../../../protocol/results';
import { summarize } from '../../ci/build-summary';
import { unlessMissing } from '../system-errors';
import { recordShape, type BuildRecord } from './build-record';
import type { HistoryFolder } from './folder';
import { packJson, unpackJson } from './packed-json';
import { textId } from './text-store';

const builds = 'builds';

export interface BuildFile {
  readonly shelf: string;
  readonly number: number;
}

/** A dashboard's folder: readable where the name allows, and distinct on a file system that ignores case. */
export function shelfOf(dashboard: string): string {
  const words = dashboard.toLowerCase().match(/[a-z0-9]+/g) ?? ['dashboard'];
  return `${words.join('-').slice(0, 40)}-${textId(dashboard).slice(0, 16)}`;
}

const pathOf = ({ shelf, number }: BuildFile): string => `${builds}/${shelf}/${number}.json.gz`;

export class BuildStore {
  private readonly known = new Map<string, { readonly stamp: string; readonly summary?: BuildSummary }>();

  constructor(private readonly folder: HistoryFolder) {}

  shelves(): Promise<string[]> {
    return this.folder.list(builds, 'folder');
  }

  /** Newest first, damaged ones included. */
  async files(shelf: string): Promise<BuildFile[]> {
    return (await this.folder.list(`${builds}/${shelf}`, 'file'))
      .filter((name) => /^[1-9]\d{0,14}\.json\.gz$/.test(name))
      .map((name) => ({ shelf, number: parseInt(name) }))
      .sort((a, b) => b.number - a.number);
  }

  /** Undefined if the file is damaged or gone. */
  async read(file: BuildFile): Promise<BuildRecord | undefined> {
    const bytes = await unlessMissing(readFile(this.folder.path(pathOf(file))));
    const record = bytes && (await unpackJson(bytes, recordShape));
    return record?.build.number === file.number ? record : undefined;
  }

  async firstReadable(files: readonly BuildFile[]): Promise<BuildRecord | undefined> {
    for (const file of files) {
      const record = await this.read(file);
      if (record) return record;
    }
    return undefined;
  }

  /** Newest first. */
  async summaries(shelf: string, limit: number): Promise<BuildSummary[]> {
    const found: BuildSummary[] = [];
    for (const file of await this.files(shelf)) {
      if (found.length >= limit) break;
      const summary = await this.summary(file);
      if (summary) found.push(summary);
    }
    return found;
  }

  async bytes(file: BuildFile): Promise<number> {
    return (await unlessMissing(lstat(this.folder.path(pathOf(file)))))?.size ?? 0;
  }

  async add(record: BuildRecord): Promise<void> {
    const { dashboard, number } = record.build;
    await this.folder.add(`${builds}/${shelfOf(dashboard)}`, `${number}.json.gz`, await packJson(record));
  }

  async remove(file: BuildFile): Promise<void> {
    this.known.delete(pathOf(file));
    await this.folder.remove(pathOf(file));
  }

  private async summary(file: BuildFile): Promise<BuildSummary | undefined> {
    const path = pathOf(file);
    const stats = await unlessMissing(lstat(this.folder.path(path)));
    if (!stats) return undefined;
    // Numbers start again when someone deletes the history, so the name alone does not identify a build.
    const stamp = `${stats.size} ${stats.mtimeMs}`;
    if (this.known.get(path)?.stamp !== stamp) {
      const record = await this.read(file);
      this.known.set(path, { stamp, summary: record && summarize(record.build) });
    }
    return this.known.get(path)?.summary;
  }
}
