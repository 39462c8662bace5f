/**
 * Reads a repository that nobody has vouched for. Its configuration can name programs (filters, hooks, a file
 * monitor, a signature checker, a transport for missing objects), so only commands that read objects are used:
 * none looks at the working tree or the index. Without git or a repository, every answer is empty.
 */
import { execFile } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import { composedOnMac } from './paths';

export interface Commit {
  readonly id: string;
  readonly author: string;
  /** ISO 8601. */
  readonly date: string;
  readonly subject: string;
  /** Relative to the folder. */
  readonly files: readonly string[];
}

const safeOptions = ['--no-pager', '--literal-pathspecs', '-c', 'core.fsmonitor=false', '-c', 'log.follow=false'];
const safeEnvironment = {
  // Both keep a partial clone from fetching; older versions of git know only the second.
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: 'none',
  GIT_OPTIONAL_LOCKS: '0',
  // Inside a git hook these are set, and relative to another folder.
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
};
const logOptions = [
  ...['--no-show-signature', '--no-ext-diff', '--no-textconv', '--no-notes', '--no-color', '--encoding=UTF-8'],
  ...['--root', '--relative', '--name-only', '-z', '--format=%x00%H%x00%an%x00%aI%x00%s'],
];
/** More paths would not fit on a Windows command line. */
const maxPaths = 50;

export class Git {
  constructor(private readonly folder: string) {}

  async head(): Promise<string | undefined> {
    return this.line(['rev-parse', '--verify', '--quiet', 'HEAD']);
  }

  async userName(): Promise<string | undefined> {
    return this.line(['config', '--get', 'user.name']);
  }

  /** The commits that changed the file, newest first, followed across renames. */
  async commitsOf(file: string): Promise<Commit[]> {
    return this.log(['--follow', '--diff-filter=d', 'HEAD', '--', file]);
  }

  /** Who last touched each file in the commits that `to` has and `from` has not. */
  async lastAuthors(files: readonly string[], to: string, from?: string): Promise<Map<string, string>> {
    const range = from === undefined ? [to] : ['--ignore-missing', to, `^${from}`];
    const commits = await this.log(['--no-renames', ...range, '--', ...(files.length > maxPaths ? ['.'] : files)]);
    const open = new Map(files.map((file) => [composedOnMac(file), file]));
    const authors = new Map<string, string>();
    for (const commit of commits) {
      for (const name of commit.files.map(composedOnMac)) {
        const file = open.get(name);
        if (file !== undefined && !authors.has(file)) authors.set(file, commit.author);
      }
    }
    return authors;
  }

  /** The bytes of objects such as `HEAD:./Main.txt`, in the order given. */
  async contents(objects: readonly string[]): Promise<(Buffer | undefined)[]> {
    if (objects.length === 0) return [];
    const input = objects.map((name) => (/[\r\n]/.test(name) ? '\n' : `${composedOnMac(name)}\n`)).join('');
    const output = (await this.run(['cat-file', '--batch'], input)) ?? Buffer.alloc(0);
    let offset = 0;
    return objects.map(() => {
      const start = output.indexOf('\n', offset) + 1;
      const size = /^[0-9a-f]+ \w+ (\d+)\n$/.exec(output.toString('latin1', offset, start))?.[1];
      offset = size === undefined ? start : start + Number(size) + 1;
      return size === undefined ? undefined : output.subarray(start, offset - 1);
    });
  }

  private async log(selection: readonly string[]): Promise<Commit[]> {
    const fields = (await this.run(['log', ...logOptions, ...selection]))?.toString().split('\0') ?? [];
    const commits: Commit[] = [];
    // An empty field opens a commit: four fields of its own, then its files, the first after a line break.
    for (let at = 0; at + 4 < fields.length;) {
      const [id = '', author = '', date = '', subject = ''] = fields.slice(at + 1, at + 5);
      const next = fields.indexOf('', at + 5);
      const end = next < 0 ? fields.length : next;
      const files = fields.slice(at + 5, end).map((file, index) => (index === 0 ? file.slice(1) : file));
      commits.push({ id, author, date, subject, files });
      at = end;
    }
    return commits;
  }

  private async line(command: readonly string[]): Promise<string | undefined> {
    return (await this.run(command))?.toString().trim() || undefined;
  }

  private run(command: readonly string[], input = ''): Promise<Buffer | undefined> {
    return new Promise((settle) => {
      const child = execFile(
        'git',
        ['-C', resolve(this.folder), ...safeOptions, ...command],
        {
          // Windows looks for the program in the current folder first, which must not be the wiki.
          cwd: dirname(process.execPath),
          env: { ...process.env, ...safeEnvironment },
          encoding: 'buffer',
          maxBuffer: 512 * 2 ** 20,
          timeout: 30_000,
          windowsHide: true,
        },
        (error, output) => settle(error ? undefined : output),
      );
      child.stdin?.on('error', () => undefined).end(input);
    });
  }
}
