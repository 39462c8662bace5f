/** Which files name which symbol. After an edit it reads again only the files that the edit has reached. */
import { addTo } from '../runtime/collections';
import { pacer } from '../runtime/pause';
import { Pending, whenReady } from '../wiki/memo/background';
import type { Database, Observer } from '../wiki/memo/database';
import type { Place } from '../wiki/places';
import { namingFilesOf, readOccurrences } from './occurrences';
import { idOf, type Occurrence, type WikiSymbol } from './symbol';

interface PlacedOccurrence extends Occurrence, Place {}

/** What one file has of one symbol. */
interface Entry {
  readonly symbol: WikiSymbol;
  /** The offsets of the references. */
  readonly references: number[];
  definition?: { readonly start: number; readonly end: number };
  /** The symbols that other compilers make of the same text. */
  twins?: Map<string, WikiSymbol>;
}

const indexes = new WeakMap<Database, SymbolIndex>();

/** The index as it is now; it must not be kept across an `await`. Throws Pending while it catches up. */
export function indexOf(wiki: Database): SymbolIndex {
  const index = indexes.get(wiki) ?? new SymbolIndex(wiki);
  indexes.set(wiki, index);
  index.requireCurrent();
  return index;
}

class SymbolIndex {
  private readonly bySymbol = new Map<string, Map<string, Entry>>();
  private readonly byFile = new Map<string, { readonly observer: Observer; ids?: readonly string[] }>();
  private readonly suspects = new Set<string>();
  private listed: readonly string[] = [];
  private catchingUp: Promise<void> | undefined;

  constructor(private readonly wiki: Database) {}

  requireCurrent(): void {
    this.followFiles();
    if (this.suspects.size === 0 && !this.catchingUp) return;
    this.catchingUp ??= this.catchUp().finally(() => (this.catchingUp = undefined));
    throw new Pending(this.catchingUp);
  }

  /** These, and all that share a written name with one of them, since a block that two compilers use ties their terms. */
  withTwins(symbols: readonly WikiSymbol[]): WikiSymbol[] {
    const found = new Map(symbols.map((symbol) => [idOf(symbol), symbol]));
    for (const id of found.keys()) {
      for (const { twins = [] } of this.bySymbol.get(id)?.values() ?? [])
        for (const [other, twin] of twins) if (!found.has(other)) found.set(other, twin);
    }
    return [...found.values()];
  }

  filesNaming(symbols: readonly WikiSymbol[]): string[] {
    return [...new Set(symbols.flatMap((symbol) => [...(this.bySymbol.get(idOf(symbol))?.keys() ?? [])]))].sort();
  }

  /** By file and then in the order of the text; each place once. */
  occurrences(symbols: readonly WikiSymbol[]): PlacedOccurrence[] {
    const ids = new Set(symbols.map(idOf));
    return this.filesNaming(symbols).flatMap((file) =>
      readOccurrences(this.wiki, file)
        .filter(({ symbol }) => ids.has(idOf(symbol)))
        .filter(({ start }, at, all) => start !== all[at - 1]?.start)
        .map((one) => ({ ...one, file })),
    );
  }

  referenceCount(symbols: readonly WikiSymbol[]): number {
    const byFile = new Map<string, number[]>();
    for (const symbol of symbols) {
      for (const [file, { references }] of this.bySymbol.get(idOf(symbol)) ?? [])
        for (const offset of references) addTo(byFile, file, offset);
    }
    return [...byFile.values()].reduce((sum, offsets) => sum + new Set(offsets).size, 0);
  }

  /** Each symbol that the wiki's text defines, with its first definition. */
  *definitions(): Generator<{ symbol: WikiSymbol; place: Place }> {
    for (const entries of this.bySymbol.values()) {
      for (const [file, { symbol, definition }] of entries) {
        if (!definition) continue;
        yield { symbol, place: { file, ...definition } };
        break;
      }
    }
  }

  private followFiles(): void {
    const files = namingFilesOf(this.wiki);
    if (files === this.listed) return;
    this.listed = files;
    const kept = new Set(files);
    for (const [file, { observer }] of this.byFile) {
      if (kept.has(file)) continue;
      observer.reset();
      this.record(file, []);
      this.byFile.delete(file);
      this.suspects.delete(file);
    }
    for (const file of files) {
      if (this.byFile.has(file)) continue;
      this.byFile.set(file, { observer: this.wiki.observe(() => this.suspects.add(file)) });
      this.suspects.add(file);
    }
  }

  private async catchUp(): Promise<void> {
    const pause = pacer();
    for (const file of this.suspects) {
      await whenReady(() => this.reread(file));
      await pause();
    }
  }

  private reread(file: string): void {
    const known = this.byFile.get(file);
    if (known && !(known.ids && known.observer.isCurrent())) {
      this.record(file, []);
      // Should the reading throw, it is tried again.
      known.ids = undefined;
      known.observer.reset();
      this.record(file, readOccurrences(known.observer, file));
    }
    if (!known?.observer.suspect) this.suspects.delete(file);
    else this.reread(file);
  }

  private record(file: string, occurrences: readonly Occurrence[]): void {
    const known = this.byFile.get(file);
    if (!known) return;
    for (const id of known.ids ?? []) {
      const entries = this.bySymbol.get(id);
      if (entries?.delete(file) && entries.size === 0) this.bySymbol.delete(id);
    }
    const entries = entriesOf(occurrences);
    known.ids = [...entries.keys()];
    for (const [id, entry] of entries)
      this.bySymbol.set(id, (this.bySymbol.get(id) ?? new Map<string, Entry>()).set(file, entry));
  }
}

function entriesOf(occurrences: readonly Occurrence[]): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  let before: { readonly entry: Entry; readonly start: number } | undefined;
  for (const { symbol, role, start, end } of occurrences) {
    const id = idOf(symbol);
    const entry = entries.get(id) ?? { symbol, references: [] };
    entries.set(id, entry);
    if (role === 'reference') entry.references.push(start);
    else entry.definition ??= { start, end };
    if (before?.start === start && before.entry.symbol.kind === symbol.kind) {
      (entry.twins ??= new Map()).set(idOf(before.entry.symbol), before.entry.symbol);
      (before.entry.twins ??= new Map()).set(id, symbol);
    }
    before = { entry, start };
  }
  return entries;
}
