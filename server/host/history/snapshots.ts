/**
 * Which text each file had in a build. A full list of files (the base) is stored as a text; a build names a base
 * and its own difference from it. So a small edit stores little, and no build depends on another build's file.
 */
import * as z from 'zod/mini';
import { parseJson } from './packed-json';
import { textId, type TextStore } from './text-store';

export interface Entry {
  readonly page: string;
  readonly id: string;
}

/** By file. */
export type Snapshot = ReadonlyMap<string, Entry>;

type Row = readonly [file: string, page: string, id: string];

export interface StoredSnapshot {
  readonly base: string;
  readonly changed: readonly Row[];
  readonly removed: readonly string[];
}

const baseShape = z.array(z.tuple([z.string(), z.string(), z.string()]));
const cachedBases = 4;

/** The files that only one side has, or whose texts differ. */
export function differingFiles(before: Snapshot, after: Snapshot): string[] {
  const files: string[] = [];
  for (const [file, { id }] of after) if (before.get(file)?.id !== id) files.push(file);
  for (const file of before.keys()) if (!after.has(file)) files.push(file);
  return files.sort();
}

function rowsOf(snapshot: Snapshot, files: readonly string[]): Row[] {
  return files.flatMap((file): Row[] => {
    const entry = snapshot.get(file);
    return entry ? [[file, entry.page, entry.id]] : [];
  });
}

export class Snapshots {
  private readonly bases = new Map<string, Snapshot>();

  constructor(private readonly texts: TextStore) {}

  /** Undefined if the base is damaged. */
  async load({ base, changed, removed }: StoredSnapshot): Promise<Snapshot | undefined> {
    const files = await this.base(base);
    if (!files) return undefined;
    const snapshot = new Map(files);
    for (const [file, page, id] of changed) snapshot.set(file, { page, id });
    for (const file of removed) snapshot.delete(file);
    return snapshot;
  }

  /** `baseText` is there when the snapshot has moved so far from the previous base that it gets a new one. */
  async encode(snapshot: Snapshot, previous?: StoredSnapshot): Promise<{ stored: StoredSnapshot; baseText?: string }> {
    const base = previous && this.texts.has(previous.base) && (await this.base(previous.base));
    if (base) {
      const files = differingFiles(base, snapshot);
      // The square root balances the growing difference in each build against the cost of a new base.
      if (files.length <= 16 + 2 * Math.sqrt(snapshot.size)) {
        const removed = files.filter((file) => !snapshot.has(file));
        return { stored: { base: previous.base, changed: rowsOf(snapshot, files), removed } };
      }
    }
    const baseText = JSON.stringify(rowsOf(snapshot, [...snapshot.keys()].sort()));
    return { stored: { base: textId(baseText), changed: [], removed: [] }, baseText };
  }

  private async base(id: string): Promise<Snapshot | undefined> {
    const cached = this.bases.get(id);
    if (cached) return cached;
    const rows = parseJson(await this.texts.read(id), baseShape);
    if (!rows) return undefined;
    const base = new Map(rows.map(([file, page, id]) => [file, { page, id }]));
    for (const oldest of [...this.bases.keys()].slice(0, 1 - cachedBases)) this.bases.delete(oldest);
    this.bases.set(id, base);
    return base;
  }
}
