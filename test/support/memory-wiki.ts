import { dashboardsOf, looseDashboard } from '../../server/ci/dashboards/dashboards';
import { Runner } from '../../server/ci/runner';
import { builtIns } from '../../server/host/built-ins';
import { checkWiki } from '../../server/wiki/diagnostics';
import { UnreadableFile, type Files } from '../../server/wiki/files';
import { linesOf, pathsChanged, textOf } from '../../server/wiki/inputs';
import { whenReady } from '../../server/wiki/memo/background';
import { Database } from '../../server/wiki/memo/database';
import type { FileMap } from './temp-folder';

/** A wiki whose files are in memory; all else is the real thing. */
export class MemoryWiki {
  readonly files: Map<string, string | Uint8Array>;
  readonly disk: Files = { list: (folder) => this.list(folder), read: (file, max) => this.bytes(file, max) };
  readonly database: Database;
  private readonly runners = new Map<string, Runner>();

  constructor(files: FileMap, registry = builtIns) {
    this.files = new Map(Object.entries(files));
    this.database = new Database(this.disk, registry);
  }

  write(file: string, content: string | Uint8Array) {
    this.files.set(file, content);
    pathsChanged(this.database, [file]);
  }

  /** Replaces the first occurrence. */
  edit(file: string, from: string, to: string) {
    const text = String(this.files.get(file));
    if (!text.includes(from)) throw new Error(`${file} does not contain ${from}`);
    this.write(
      file,
      text.replace(from, () => to),
    );
  }

  remove(file: string) {
    this.files.delete(file);
    pathsChanged(this.database, [file]);
  }

  /** The same files, with nothing remembered. */
  fresh() {
    return new MemoryWiki(Object.fromEntries(this.files), this.database.registry);
  }

  /** Runs a query, and waits for any background work that it needs. */
  read<T>(query: (wiki: Database) => T) {
    return whenReady(() => query(this.database));
  }

  async diagnostics() {
    return (await checkWiki(this.database)).diagnostics;
  }

  /** Each diagnostic as `code: the squiggled text`. */
  async squiggles() {
    return (await this.diagnostics()).map((one) => `${one.code}: ${this.textAt(one)}`);
  }

  textAt({ file, range }) {
    const { start, end } = linesOf(this.database, file).span(range);
    return textOf(this.database, file).slice(start, end);
  }

  /** Builds every dashboard, incrementally. */
  async build(signal = new AbortController().signal) {
    const outcomes = [];
    for (const dashboard of await this.read(dashboardsOf)) outcomes.push(await this.run(dashboard, signal));
    this.database.collect();
    return outcomes;
  }

  /** The result of one test line; a repeated call is incremental. */
  async test(line: string) {
    const dashboard = await this.read((wiki) => looseDashboard(wiki, line, [line]));
    return (await this.run(dashboard, new AbortController().signal)).tests[0];
  }

  private run(dashboard, signal) {
    if (!this.runners.has(dashboard.name)) this.runners.set(dashboard.name, new Runner(this.database));
    return this.runners.get(dashboard.name).run(dashboard, { cause: 'demand', signal });
  }

  private list(folder: string) {
    const prefix = folder === '' ? '' : `${folder}/`;
    const below = [...this.files.keys()]
      .filter((file) => file.startsWith(prefix))
      .map((file) => file.slice(prefix.length).split('/'));
    return [
      ...new Map(
        below.map(([name, ...rest]) => [name, { name, kind: rest.length > 0 ? 'folder' : 'file' } as const]),
      ).values(),
    ];
  }

  private bytes(file: string, maxBytes: number) {
    const content = this.files.get(file);
    if (content?.length > maxBytes) throw new UnreadableFile('too-large', 'It is too large.');
    return typeof content === 'string' ? Buffer.from(content) : content;
  }
}

/** A plain string is the page Main. */
export function memoryWiki(files: FileMap | string, registry = builtIns) {
  return new MemoryWiki(typeof files === 'string' ? { 'Main.txt': files } : files, registry);
}
