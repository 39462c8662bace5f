/** What a shard's JSON report has beyond a whole build's, so that `knowci merge` can tell which reports belong together. */
import { createHash } from 'node:crypto';
import { BASELINE_FILE } from '../ci/baseline-file';
import type { Shard } from '../ci/shards';
import { checkedFilesOf } from '../wiki/diagnostics';
import { textOf } from '../wiki/inputs';
import { whenReady } from '../wiki/memo/background';
import type { Wiki } from '../wiki/memo/query';

export const SHARD_FORMAT = 1;

export interface ShardStamp extends Shard {
  readonly format: number;
  /** A hash of the pages, the settings and the baseline. */
  readonly wiki: string;
  /** The version of KnowCI, and which dashboards or tests were asked for. */
  readonly call: string;
}

export async function fingerprintOf(wiki: Wiki): Promise<string> {
  const hash = createHash('sha256');
  for (const file of [...(await whenReady(() => checkedFilesOf(wiki))), BASELINE_FILE])
    hash.update(`${file.normalize()}\0${textOf(wiki, file)}\0`);
  return hash.digest('hex');
}
