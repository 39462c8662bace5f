/** Who made a change: the git author, else the wiki's own record, else the local user. */
import { userInfo } from 'node:os';
import type { Change } from '../../../protocol/results';
import type { Git } from '../git';
import { readInside } from '../read-inside';
import { recordedAuthor } from '../versions';

/** The time between two builds. */
export interface Span {
  /** The date of the earlier build. */
  readonly since: string;
  readonly fromCommit: string | undefined;
  readonly toCommit: string | undefined;
}

export async function withAuthors(
  changes: readonly Omit<Change, 'author'>[],
  root: string,
  git: Git,
  span: Span,
): Promise<Change[]> {
  const files = changes.map((change) => change.file);
  const committers = await committedBy(files, root, git, span);
  let local: Promise<string> | undefined;
  const named: Change[] = [];
  for (const change of changes) {
    const author =
      committers.get(change.file) ??
      (await recordedAuthor(root, change.file, new Date(span.since))) ??
      (await (local ??= localUser(git)));
    named.push({ ...change, author });
  }
  return named;
}

/** Only commits that arrived since the earlier build count, and only for files that nobody has edited on top. */
async function committedBy(files: string[], root: string, git: Git, span: Span): Promise<Map<string, string>> {
  const { fromCommit, toCommit } = span;
  if (files.length === 0 || toCommit === undefined || toCommit === fromCommit) return new Map();
  const authors = await git.lastAuthors(files, toCommit, fromCommit);
  const touched = [...authors.keys()];
  const committed = await git.contents(touched.map((file) => `${toCommit}:./${file}`));
  for (const [index, file] of touched.entries()) {
    if (comparable(committed[index]) !== comparable((await readInside(root, file))?.bytes)) authors.delete(file);
  }
  return authors;
}

/** Git may change line ends on checkout. */
function comparable(bytes: Buffer | undefined): string | undefined {
  return bytes?.toString('latin1').replaceAll('\r\n', '\n');
}

/** By the name that their commits will have, if git knows one. */
async function localUser(git: Git): Promise<string> {
  try {
    return (await git.userName()) ?? userInfo().username;
  } catch {
    // A container may run under a user id that has no account.
    return process.env.USER ?? 'local user';
  }
}
