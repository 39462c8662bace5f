/**
 * Texts by the hash of their content, many to a file. A pack is the length of its index (4 bytes), the index,
 * and blocks of texts that are compressed together. Packs never change: they are added and removed whole.
 */
import { createHash, randomUUID } from 'node:crypto';
import { open } from 'node:fs/promises';
import * as z from 'zod/mini';
import { unlessMissing } from '../system-errors';
import type { HistoryFolder } from './folder';
import { packJson, unpackJson } from './packed-json';

const packs = 'texts';
const blockLength = 256 * 1024;
/** Rewriting a pack below this size costs next to nothing. */
const smallPackBytes = 64 * 1024;
const indexShape = z.array(z.object({ bytes: z.int().check(z.nonnegative()), ids: z.array(z.string()) }));
const blockShape = z.array(z.string());

interface Block {
  readonly pack: string;
  readonly offset: number;
  readonly bytes: number;
  readonly ids: readonly string[];
}

interface Pack {
  readonly bytes: number;
  readonly blocks: readonly Block[];
}

export function textId(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

export class TextStore {
  private readonly packs = new Map<string, Pack>();
  private readonly places = new Map<string, Block[]>();
  private lastRead?: { readonly block: Block; readonly texts: readonly string[] };

  constructor(private readonly folder: HistoryFolder) {}

  /** As of the last `refresh`, like `packCount`, `has` and `storedBytes`. */
  get bytes(): number {
    return [...this.packs.values()].reduce((sum, pack) => sum + pack.bytes, 0);
  }

  get packCount(): number {
    return this.packs.size;
  }

  has(id: string): boolean {
    return this.places.has(id);
  }

  /** An estimate: the text's even share of its block, and its entry in the index. */
  storedBytes(id: string): number {
    const block = this.places.get(id)?.[0];
    return block ? block.bytes / block.ids.length + 20 : 0;
  }

  /** Catches up with the packs that other processes added and removed. */
  async refresh(): Promise<void> {
    const names = new Set((await this.folder.list(packs, 'file')).filter((name) => name.endsWith('.pack')));
    for (const [name, pack] of this.packs) {
      if (names.has(name)) continue;
      this.packs.delete(name);
      for (const block of pack.blocks) this.forget(block);
    }
    for (const name of names) {
      if (this.packs.has(name)) continue;
      const pack = await this.readIndex(name);
      if (!pack || this.packs.has(name)) continue;
      this.packs.set(name, pack);
      for (const block of pack.blocks) {
        for (const id of block.ids) this.places.set(id, [...(this.places.get(id) ?? []), block]);
      }
    }
  }

  async read(id: string): Promise<string | undefined> {
    const known = await this.readKnown(id);
    if (known !== undefined) return known;
    await this.refresh();
    return this.readKnown(id);
  }

  /** Writes one pack. Needs the lock. */
  async add(texts: Iterable<readonly [string, string]> | AsyncIterable<readonly [string, string]>): Promise<void> {
    const blocks: { ids: string[]; content: Buffer }[] = [];
    let waiting = new Map<string, string>();
    let length = 0;
    const closeBlock = async (): Promise<void> => {
      if (waiting.size > 0) blocks.push({ ids: [...waiting.keys()], content: await packJson([...waiting.values()]) });
      waiting = new Map();
      length = 0;
    };
    for await (const [id, text] of texts) {
      if (length + text.length > blockLength) await closeBlock();
      waiting.set(id, text);
      length += text.length;
    }
    await closeBlock();
    if (blocks.length === 0) return;
    const index = await packJson(blocks.map(({ ids, content }) => ({ bytes: content.length, ids })));
    const head = Buffer.alloc(4);
    head.writeUInt32BE(index.length);
    const bytes = Buffer.concat([head, index, ...blocks.map((block) => block.content)]);
    await this.folder.add(packs, `${randomUUID()}.pack`, bytes);
    await this.refresh();
  }

  /**
   * Moves the live texts of small and wasteful packs into one new pack, and only then removes the old ones.
   * A pack is wasteful if more than the share `tolerance` of its texts is dead. Needs the lock.
   */
  async compact(live: ReadonlySet<string>, tolerance: number): Promise<void> {
    const old: string[] = [];
    const moving = new Set<string>();
    for (const [name, pack] of this.packs) {
      const ids = pack.blocks.flatMap((block) => block.ids);
      const alive = ids.filter((id) => live.has(id));
      if (pack.bytes > smallPackBytes && alive.length > 0 && alive.length >= ids.length * (1 - tolerance)) continue;
      old.push(name);
      for (const id of alive) moving.add(id);
    }
    await this.add(this.readAll(moving));
    for (const name of old) await this.folder.remove(`${packs}/${name}`);
    await this.refresh();
  }

  private async *readAll(ids: Iterable<string>): AsyncIterable<[string, string]> {
    for (const id of ids) {
      const text = await this.readKnown(id);
      if (text !== undefined) yield [id, text];
    }
  }

  private async readKnown(id: string): Promise<string | undefined> {
    for (const block of this.places.get(id) ?? []) {
      const texts = this.lastRead?.block === block ? this.lastRead.texts : await this.readBlock(block);
      if (texts) {
        this.lastRead = { block, texts };
        return texts[block.ids.indexOf(id)];
      }
      // The next build stores again whichever of these texts the wiki still has.
      this.forget(block);
    }
    return undefined;
  }

  private forget(block: Block): void {
    for (const id of block.ids) {
      const others = this.places.get(id)?.filter((place) => place !== block) ?? [];
      if (others.length > 0) this.places.set(id, others);
      else this.places.delete(id);
    }
  }

  private async readBlock({ pack, offset, bytes }: Block): Promise<string[] | undefined> {
    const part = await this.readPart(pack, offset, bytes);
    return part && unpackJson(part.content, blockShape);
  }

  /** A damaged pack has no blocks, so the next compaction removes it. */
  private async readIndex(pack: string): Promise<Pack | undefined> {
    const head = await this.readPart(pack, 0, 4);
    if (!head) return undefined;
    const indexBytes = head.content.length === 4 ? head.content.readUInt32BE() : 0;
    const index = await this.readPart(pack, 4, indexBytes);
    if (!index) return undefined;
    const blocks: Block[] = [];
    let offset = 4 + indexBytes;
    for (const { bytes, ids } of (await unpackJson(index.content, indexShape)) ?? []) {
      if (offset + bytes <= head.fileBytes) blocks.push({ pack, offset, bytes, ids });
      offset += bytes;
    }
    return { bytes: head.fileBytes, blocks };
  }

  private async readPart(
    pack: string,
    offset: number,
    bytes: number,
  ): Promise<{ content: Buffer; fileBytes: number } | undefined> {
    const handle = await unlessMissing(open(this.folder.path(`${packs}/${pack}`)));
    if (!handle) return undefined;
    try {
      const { size } = await handle.stat();
      const content = Buffer.alloc(Math.max(0, Math.min(bytes, size - offset)));
      await handle.read(content, 0, content.length, offset);
      return { content, fileBytes: size };
    } finally {
      await handle.close();
    }
  }
}
