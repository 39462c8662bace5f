/** Keeps the history within its limits. All of it needs the lock. */
import type { BuildFile, BuildStore } from './build-store';
import type { Snapshots } from './snapshots';
import type { TextStore } from './text-store';

export interface Stores {
  readonly builds: BuildStore;
  readonly texts: TextStore;
  readonly snapshots: Snapshots;
}

/** Finding the dead texts reads every build, so it waits until this many packs have piled up. */
const maxPacks = 64;
/** Going well below the size limit leaves room for many builds before the next collection. */
const refillShare = 0.75;

export async function prune(stores: Stores, shelf: string, maxBuilds: number, maxBytes: number): Promise<void> {
  const { builds, texts } = stores;
  for (const file of (await builds.files(shelf)).slice(maxBuilds)) await builds.remove(file);

  const others = (await builds.shelves()).filter((other) => other !== shelf);
  const shelves = await Promise.all([shelf, ...others].map((name) => builds.files(name)));
  const sizes = await Promise.all(shelves.flat().map((file) => builds.bytes(file)));
  const isFull = sizes.reduce((sum, size) => sum + size, texts.bytes) > maxBytes;
  if (!isFull && texts.packCount <= maxPacks + texts.bytes / 2 ** 16) return;

  const live = await keepNewest(stores, shelves, isFull ? maxBytes : Infinity);
  await texts.compact(live, isFull ? 0 : 0.3);
}

/** Removes the builds beyond the limit, but never the first shelf's newest. Returns the texts that the others need. */
async function keepNewest(stores: Stores, shelves: readonly BuildFile[][], maxBytes: number): Promise<Set<string>> {
  // Every dashboard's newest build, then every second newest, and so on: a busy dashboard crowds out no quiet one.
  const byWorth = shelves.flatMap((files) => files.map((file, age) => ({ file, age }))).sort((a, b) => a.age - b.age);
  const live = new Set<string>();
  let bytes = 0;
  for (const [rank, { file, age }] of byWorth.entries()) {
    const budget = age === 0 ? maxBytes : maxBytes * refillShare;
    const ids = bytes > budget ? [] : await textsOf(stores, file, live);
    bytes += await stores.builds.bytes(file);
    for (const id of ids) bytes += stores.texts.storedBytes(id);
    if (rank > 0 && bytes > budget) await stores.builds.remove(file);
    else for (const id of ids) live.add(id);
  }
  return live;
}

async function textsOf({ builds, snapshots }: Stores, file: BuildFile, known: ReadonlySet<string>): Promise<string[]> {
  const record = await builds.read(file);
  if (!record) return [];
  const ids = new Set([record.snapshot.base]);
  for (const { id } of (await snapshots.load(record.snapshot))?.values() ?? []) ids.add(id);
  for (const { before } of record.build.changes) if (before) ids.add(before);
  return [...ids].filter((id) => !known.has(id));
}
