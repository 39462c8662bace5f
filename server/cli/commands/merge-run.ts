import { readFile } from 'node:fs/promises';
import * as z from 'zod/mini';
import type { Build } from '../../../protocol/results';
import { isBroken, unstoredBuild } from '../../ci/build-summary';
import { formatsPoints } from '../../ci/reports/formats';
import { mergeBuilds } from '../../ci/shards';
import { buildShape } from '../../host/history/build-record';
import { openWiki } from '../../host/open-wiki';
import { causeOf } from '../../host/system-errors';
import { listed } from '../../runtime/words';
import { decode } from '../../wiki/encoding';
import { CallError, exitStatus } from '../exit';
import { reportSource } from '../opened-wiki';
import { reporter } from '../output';
import { fingerprintOf, SHARD_FORMAT, type ShardStamp } from '../shard-report';
import { wikiFolder } from '../wiki-folder';
import type { MergeOptions } from './merge';

interface ShardReport {
  readonly file: string;
  readonly shard: ShardStamp;
  readonly builds: readonly Build[];
}

const count = z.int().check(z.positive());
const reportShape = z.object({
  shard: z.object({
    format: z.literal(SHARD_FORMAT),
    index: count,
    total: count,
    wiki: z.string(),
    attachments: z.optional(z.string()),
    call: z.string(),
  }),
  builds: z.array(buildShape),
});

export async function runMerge([file = '', ...more]: readonly string[], options: MergeOptions): Promise<number> {
  const root = wikiFolder(undefined, options.wiki);
  const wiki = openWiki(root);
  try {
    const report = reporter('build', options, wiki.registry.all(formatsPoints.build));
    const first = await readReport(file);
    const others = await Promise.all(more.map(readReport));
    requireOneOfEach(first, others);
    const builds = first.builds.map((build, index) =>
      unstoredBuild(mergeBuilds([build, ...others.flatMap((other) => other.builds[index] ?? [])])),
    );
    // Lines quoted from other text than was built would mislead.
    const isSameWiki = (await fingerprintOf(wiki)) === first.shard.wiki;
    await report({ builds }, { ...reportSource(wiki, root), ...(!isSameWiki && { pageIn: undefined }) });
    return builds.some(({ status }) => isBroken(status)) ? exitStatus.problems : exitStatus.passed;
  } finally {
    wiki.dispose();
  }
}

async function readReport(file: string): Promise<ShardReport> {
  let data: unknown;
  try {
    data = JSON.parse(decode(await readFile(file)).text);
  } catch (error) {
    throw new CallError(
      `Cannot read ${file}: ${error instanceof SyntaxError ? 'it is not valid JSON' : causeOf(error)}.`,
    );
  }
  const report = reportShape.safeParse(data).data;
  if (!report)
    throw new CallError(
      `${file} is not a report of "knowci build --shard I/N --format json" that this KnowCI can read.`,
    );
  return { file, ...report };
}

/** A missing shard may be the one that failed. */
function requireOneOfEach(first: ShardReport, others: readonly ShardReport[]): void {
  const { total, wiki, attachments, call } = first.shard;
  const files = new Map([[first.shard.index, first.file]]);
  const dashboardsOf = ({ builds }: ShardReport): string => JSON.stringify(builds.map(({ dashboard }) => dashboard));
  for (const other of others) {
    const { file, shard } = other;
    const differ = (what: string): CallError => new CallError(`${first.file} and ${file} ${what}.`);
    if (shard.total !== total) throw differ(`are shards of ${total} and of ${shard.total}`);
    if (shard.wiki !== wiki) throw differ('were built from different pages');
    if (shard.attachments !== attachments) throw differ('were built from different attachments');
    if (shard.call !== call || dashboardsOf(other) !== dashboardsOf(first))
      throw differ('were built with different dashboards, options or versions of KnowCI');
    const twin = files.get(shard.index);
    if (twin !== undefined) throw new CallError(`${twin} and ${file} are both shard ${shard.index}/${total}.`);
    files.set(shard.index, file);
  }
  const missing = Array.from({ length: total }, (_, index) => index + 1)
    .filter((index) => !files.has(index))
    .map((index) => `${index}/${total}`);
  if (missing.length > 0) throw new CallError(`There is no report of shard ${listed(missing, 'or')}.`);
}
