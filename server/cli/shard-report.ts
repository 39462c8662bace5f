/** What a shard's JSON report has beyond a whole build's, so that `knowci merge` can tell which reports belong together. */
import { createHash } from 'node:crypto';
import { version } from '../../package.json';
import { BASELINE_FILE } from '../ci/baseline-file';
import type { Shard } from '../ci/shards';
import { DiskFiles } from '../host/disk-files';
import { pluginsAreAllowed } from '../host/plugin-permission';
import { endpoints } from '../ontology/sparql/endpoint/endpoints';
import { attachmentsOf } from '../wiki/attachments';
import { checkedFilesOf } from '../wiki/diagnostics';
import { UnreadableFile } from '../wiki/files';
import { MAX_ATTACHMENT_BYTES, textOf } from '../wiki/inputs';
import { whenReady } from '../wiki/memo/background';
import type { Wiki } from '../wiki/memo/query';
import { pagesOf } from '../wiki/pages';
import type { BuildOptions } from './commands/build';

export const SHARD_FORMAT = 1;

export interface ShardStamp extends Shard {
  readonly format: number;
  /** A hash of the pages, the settings and the baseline. */
  readonly wiki: string;
  /** A hash of their current versions. */
  readonly attachments?: string;
  /** The version of KnowCI, and the options that decide what is tested. */
  readonly call: string;
}

export async function stampOf(wiki: Wiki, root: string, options: BuildOptions): Promise<ShardStamp | undefined> {
  const { shard, dashboard, test, baseline } = options;
  if (!shard) return undefined;
  // Runners may reach one store by different URLs, and a URL may hold a password.
  const stores = [...endpoints().keys()].sort();
  return {
    format: SHARD_FORMAT,
    ...shard,
    wiki: await fingerprintOf(wiki),
    attachments: attachmentsHash(wiki, root),
    call: JSON.stringify({ version, dashboard, test, baseline, plugins: pluginsAreAllowed(), stores }),
  };
}

export async function fingerprintOf(wiki: Wiki): Promise<string> {
  const hash = createHash('sha256');
  for (const file of [...(await whenReady(() => checkedFilesOf(wiki))), BASELINE_FILE])
    hash.update(`${file.normalize()}\0${textOf(wiki, file)}\0`);
  return hash.digest('hex');
}

/** Reads past the wiki's memory, which would keep every file. */
function attachmentsHash(wiki: Wiki, root: string): string {
  const hash = createHash('sha256');
  const files = new DiskFiles(root);
  for (const { file } of pagesOf(wiki).flatMap(({ name }) => attachmentsOf(wiki, name))) {
    hash.update(`\0${file.normalize()}\0`);
    try {
      const bytes = files.read(file, MAX_ATTACHMENT_BYTES) ?? new Uint8Array();
      // On Windows, git may check a text out with CRLF.
      hash.update(bytes.includes(0) ? bytes : Buffer.from(bytes).toString('latin1').replaceAll('\r\n', '\n'));
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
    }
  }
  return hash.digest('hex');
}
