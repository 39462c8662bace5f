/** What the file of one build holds. Fields that a later release adds pass through unharmed. */
import * as z from 'zod/mini';
import type { Build, BuildDetails } from '../../../protocol/results';
import type { StoredSnapshot } from './snapshots';

export interface BuildRecord {
  readonly build: Build;
  readonly snapshot: StoredSnapshot;
  /** Kept with each build, so that it outlives the build that it names. */
  readonly brokenSince?: BuildDetails['brokenSince'];
  /** The git commit that was checked out. */
  readonly commit?: string | undefined;
}

const text = z.string();
const texts = z.array(text);
const count = z.number();
const status = z.enum(['success', 'skipped', 'warning', 'failure', 'aborted', 'error']);
const position = z.object({ line: count, character: count });
const range = z.object({ start: position, end: position });

const finding = z.looseObject({
  message: text,
  status: z.enum(['warning', 'failure', 'error']),
  file: z.optional(text),
  range: z.optional(range),
});

const test = z.looseObject({
  name: text,
  arguments: texts,
  status,
  cached: z.boolean(),
  findings: z.array(finding),
  totalFindings: count,
  mode: z.enum(['normal', 'soft', 'frozen']),
  objects: z.object({ total: count, rerun: count }),
  durationMs: count,
});

const change = z.looseObject({
  file: text,
  page: text,
  kind: z.enum(['added', 'changed', 'removed']),
  author: text,
  addedLines: count,
  removedLines: count,
  before: z.optional(text),
  after: z.optional(text),
});

export const buildShape: z.ZodMiniType<Build> = z.looseObject({
  dashboard: text,
  number: count,
  status,
  cause: z.enum(['save', 'demand', 'schedule', 'command-line']),
  date: text,
  durationMs: count,
  forecast: count,
  tests: z.array(test),
  changes: z.array(change),
  authors: texts,
});

export const recordShape: z.ZodMiniType<BuildRecord> = z.object({
  build: buildShape,
  snapshot: z.object({
    base: text,
    changed: z.array(z.tuple([text, text, text])),
    removed: texts,
  }),
  brokenSince: z.optional(z.object({ number: count, date: text, authors: texts })),
  commit: z.optional(text.check(z.regex(/^[0-9a-f]{40,64}$/))),
});
