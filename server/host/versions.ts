/** The versions of pages and attachments, from the wiki's own records and from git. */
import type { Stats } from 'node:fs';
import { posix } from 'node:path';
import type { Authorship, Version } from '../../protocol/page-information';
import { decode, withPlainLineEnds } from '../wiki/encoding';
import { parseProperties } from '../wiki/properties';
import { Git } from './git';
import { listInside, readInside, statInside } from './read-inside';

export interface PageVersion extends Version {
  /** Undefined if the version is recorded, but its text is gone. */
  readonly text: () => Promise<string | undefined>;
}

interface Records {
  readonly values: ReadonlyMap<string, string>;
  readonly stats: Stats;
}

/** A wiki server writes a page and its record one after the other, and some file systems round to two seconds. */
const saveSlackMs = 2_000;

/** Newest first. Git's commits if it has any and `OLD/` has no earlier texts. */
export async function pageVersions(root: string, file: string): Promise<PageVersion[]> {
  const recorded = await recordedVersions(root, file);
  if (recorded.length > 1) return recorded;
  const committed = await committedVersions(root, file);
  return committed.length > 0 ? committed : recorded;
}

/** `file` is where the attachment's bytes are: `Page-att/plan.png-dir/2.png`, or `Page-att/plan.png`. */
export async function attachmentAuthorship(root: string, file: string): Promise<Authorship> {
  const { dir, base } = posix.parse(file);
  const records = dir.includes('/') ? await readRecords(root, `${dir}/attachment.properties`) : undefined;
  const recorded = authorshipIn(records, `${parseInt(base)}.`);
  const [commit] = recorded.author === undefined ? await new Git(root).commitsOf(file) : [];
  if (commit) return { author: commit.author, date: isoDate(commit.date), changeNote: commit.subject };
  return { ...recorded, date: recorded.date ?? (await statInside(root, file))?.mtime.toISOString() };
}

/**
 * The author of the page's present text, if the wiki has recorded one since the given time. A record that was
 * already there then, or that is older than the page, describes an earlier text.
 */
export async function recordedAuthor(root: string, file: string, since: Date): Promise<string | undefined> {
  const { versioned, plain } = await pageRecords(root, file);
  const page = (versioned ?? plain) && (await statInside(root, file));
  if (!page) return undefined;
  // Copying may keep the modification time, so it is the status time that says when a record arrived.
  const ifFresh = (records: Records | undefined): Records | undefined =>
    records && records.stats.ctime > since && records.stats.mtimeMs + saveSlackMs >= page.mtimeMs ? records : undefined;
  const current = Math.max(...authoredNumbers(versioned));
  return authorshipIn(ifFresh(versioned), `${current}.`).author ?? authorshipIn(ifFresh(plain), '').author;
}

async function recordedVersions(root: string, file: string): Promise<PageVersion[]> {
  if (!(await statInside(root, file))) return [];
  const { folder, versioned, plain } = await pageRecords(root, file);
  const names = folder === undefined ? [] : await listInside(root, folder);
  const kept = names.filter((name) => /^[1-9]\d{0,8}\.txt$/.test(name)).map((name) => parseInt(name));
  const authored = authoredNumbers(versioned);
  const current = Math.max(1, ...authored, ...kept.map((number) => number + 1));
  const versions: PageVersion[] = [];
  for (const number of [...new Set([current, ...authored, ...kept])].sort((a, b) => b - a)) {
    const source = number === current ? file : `${folder ?? ''}/${number}.txt`;
    const own = authorshipIn(versioned, `${number}.`);
    // A wiki that began without versions has the first author in the plain record.
    const usesPlain = own.author === undefined && (number === current || number === 1);
    const { author, changeNote } = usesPlain ? authorshipIn(plain, '') : own;
    const date = own.date ?? (await statInside(root, source))?.mtime.toISOString();
    const text = async (): Promise<string | undefined> => textOf((await readInside(root, source))?.bytes);
    versions.push({ number, author, date, changeNote, text });
  }
  return versions;
}

async function committedVersions(root: string, file: string): Promise<PageVersion[]> {
  const git = new Git(root);
  const commits = await git.commitsOf(file);
  return commits.map(({ id, author, date, subject, files }, index) => ({
    number: commits.length - index,
    commit: id,
    author,
    date: isoDate(date),
    changeNote: subject,
    text: async () => textOf((await git.contents([`${id}:./${files[0] ?? file}`]))[0]),
  }));
}

/** Only the `.txt` pages of a wiki server have records. */
async function pageRecords(
  root: string,
  file: string,
): Promise<{ folder?: string; versioned?: Records | undefined; plain?: Records | undefined }> {
  const stem = /^([^/]+)\.txt$/i.exec(file)?.[1];
  if (stem === undefined) return {};
  const folder = `OLD/${stem}`;
  const versioned = await readRecords(root, `${folder}/page.properties`);
  return { folder, versioned, plain: await readRecords(root, `${stem}.properties`) };
}

async function readRecords(root: string, file: string): Promise<Records | undefined> {
  const found = await readInside(root, file);
  return found && { values: parseProperties(textOf(found.bytes) ?? ''), stats: found.stats };
}

function authoredNumbers(records: Records | undefined): number[] {
  return [...(records?.values.keys() ?? [])]
    .filter((key) => /^[1-9]\d{0,8}\.author$/.test(key))
    .map((key) => parseInt(key));
}

function authorshipIn(records: Records | undefined, prefix: string): Authorship {
  const value = (key: string): string | undefined => records?.values.get(prefix + key)?.trim() || undefined;
  return { author: value('author'), date: isoDate(value('date')), changeNote: value('changenote') };
}

/** Java may put the name of the time zone in brackets after the offset. */
function isoDate(text: string | undefined): string | undefined {
  const time = Date.parse(text?.split('[')[0] ?? '');
  return Number.isNaN(time) ? undefined : new Date(time).toISOString();
}

function textOf(bytes: Buffer | undefined): string | undefined {
  return bytes && withPlainLineEnds(decode(bytes).text);
}
