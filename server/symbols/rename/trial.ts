/**
 * Tries a plan on a copy of the wiki. The parsers themselves thus decide which names a markup can spell: each name must
 * still mean what it meant, and nothing may be wrong that was not.
 */
import type { Span } from '../../markup/text';
import { firstIndexWhere, groupBy, unique } from '../../runtime/collections';
import { pacer } from '../../runtime/pause';
import { quoted } from '../../runtime/words';
import { articleAt, blocksNamed } from '../../wiki/articles';
import { blockIdsOf, blockNodesOf, fileOfBlock } from '../../wiki/blocks';
import { blockProblemsOf } from '../../wiki/diagnostics';
import { whenReady } from '../../wiki/memo/background';
import { Database } from '../../wiki/memo/database';
import type { Wiki } from '../../wiki/memo/query';
import { factsOf } from '../../wiki/page-facts';
import { pageAt, pagesOf } from '../../wiki/pages';
import type { PlacedProblem } from '../../wiki/places';
import { definitionsOf } from '../definitions';
import { readOccurrences } from '../occurrences';
import { idOf, type Occurrence } from '../symbol';
import { describePlace, pathAfter, RenameRefused, type Edit, type RenamePlan } from './plan';
import { RenamedFiles } from './renamed-files';
import { sideEffectsOf } from './side-effects';

/** Throws RenameRefused. Returns what the user should know of a rename that can go ahead, as sentences. */
export async function tryRename(wiki: Wiki, plan: RenamePlan): Promise<string[]> {
  if (plan.edits.size + plan.moves.length === 0) return [];
  const pause = pacer();
  // What is wrong in an attached test case shows on the block that reads it.
  const caseReaders = plan.symbols[0]?.kind === 'term' ? blocksNamed(wiki, 'TestCaseSTC').map(fileOfBlock) : [];
  const files = unique([...plan.edits.keys(), ...plan.atRisk, ...caseReaders]);
  const needed = new Set(files);
  for (const file of files) {
    for (const { symbol } of await whenReady(() => readOccurrences(wiki, file)))
      if ('file' in symbol) needed.add(symbol.file);
    await pause();
  }
  const renamed = new Database(new RenamedFiles(wiki, plan, needed), wiki.registry);
  try {
    for (const { file } of pagesOf(renamed)) {
      blockIdsOf(renamed, file);
      await pause();
    }
    const comparison = new Comparison(wiki, renamed, plan);
    comparison.checkPage();
    for (const file of files) {
      await whenReady(() => comparison.checkFile(file));
      await pause();
    }
    return await whenReady(() => sideEffectsOf(wiki, renamed, plan));
  } finally {
    renamed.dispose();
  }
}

class Comparison {
  /** What each symbol has become, and the reverse. */
  private readonly successors = new Map<string, string>();
  private readonly predecessors = new Map<string, string>();
  private readonly renamedIds: ReadonlySet<string>;

  constructor(
    private readonly before: Wiki,
    private readonly after: Wiki,
    private readonly plan: RenamePlan,
  ) {
    this.renamedIds = new Set(plan.symbols.map(idOf));
  }

  checkPage(): void {
    const { symbols, moves, name } = this.plan;
    for (const symbol of symbols) {
      if (symbol.kind === 'page' && pageAt(this.after, pathAfter(moves, symbol.file))?.name !== name)
        throw new RenameRefused(`A file for the name ${quoted(name)} would not be a page of this wiki.`);
    }
  }

  checkFile(file: string): void {
    const { before, after, plan } = this;
    const moved = pathAfter(plan.moves, file);
    const edits = plan.edits.get(file) ?? [];
    const results = resultsOf(edits);
    const found = groupBy(readOccurrences(after, moved), (one) => slotOf(one, results));
    const former = readOccurrences(before, file);
    // A heading's new title may drop the links in it.
    const title = former.find((one) => one.symbol.kind === 'heading' && this.isRenamedDefinition(one));
    const kept = former.filter((one) => !title || one === title || one.end <= title.start || one.start >= title.end);
    for (const [slot, group] of groupBy(kept, (one) => slotOf(one, edits))) {
      const [first] = group;
      if (!first || this.holds(group, found.get(slot) ?? [])) continue;
      const place = describePlace(before, { ...first, file });
      throw new RenameRefused(
        group.some(({ symbol }) => this.renamedIds.has(idOf(symbol)))
          ? `The markup in ${place} cannot spell ${quoted(plan.name)}, or would read it as something else.`
          : `With the name ${quoted(plan.name)}, ${quoted(first.symbol.name)} in ${place} would change its meaning.`,
      );
    }
    const known = groupBy(faultsIn(before, file), ({ code }) => code.id);
    const added = faultsIn(after, moved).find(({ code }) => !known.get(code.id)?.shift());
    if (added) {
      const place = describePlace(after, { file: moved, start: added.start, end: added.end });
      throw new RenameRefused(`The name ${quoted(plan.name)} would break ${place}: ${added.message}`);
    }
  }

  private isRenamedDefinition({ role, symbol }: Occurrence): boolean {
    return role === 'definition' && this.renamedIds.has(idOf(symbol));
  }

  private holds(former: readonly Occurrence[], found: readonly Occurrence[]): boolean {
    const [first] = former;
    if (!first || found[0]?.role !== first.role) return false;
    const { symbol } = first;
    if (symbol.kind === 'page' || symbol.kind === 'attachment') {
      const files = found.map((one) => 'file' in one.symbol && one.symbol.file);
      return former.every((one) => 'file' in one.symbol && files.includes(pathAfter(this.plan.moves, one.symbol.file)));
    }
    const isSpeltOut = symbol.kind !== 'heading' && symbol.kind !== 'test-case' && this.isRenamedDefinition(first);
    if (isSpeltOut && found[0].symbol.name !== this.plan.name) return false;
    const [was, is] = [meaningOf(former), meaningOf(found)];
    if (this.successors.has(was)) return this.successors.get(was) === is;
    // A name that was undefined is welcome to find its definition.
    if (symbol.kind !== 'package' && former.every((one) => definitionsOf(this.before, one.symbol).length === 0))
      return true;
    if (this.predecessors.has(is)) return false;
    if (symbol.kind !== 'package' && found.every((one) => definitionsOf(this.after, one.symbol).length === 0))
      return false;
    this.successors.set(was, is);
    this.predecessors.set(is, was);
    return true;
  }
}

function meaningOf(occurrences: readonly Occurrence[]): string {
  return unique(occurrences.map(({ symbol }) => idOf(symbol)))
    .sort()
    .join('\n');
}

/** Where the edits' texts stand afterwards. */
function resultsOf(edits: readonly Edit[]): Span[] {
  let shift = 0;
  return edits.map(({ start, end, text }) => {
    const result = { start: start + shift, end: start + shift + text.length };
    shift += text.length - (end - start);
    return result;
  });
}

/** A name for the occurrence's place that the edits do not change: in an edit, or so far past one. */
function slotOf({ start, symbol }: Occurrence, edits: readonly Span[]): string {
  const next = firstIndexWhere(edits, (edit) => edit.end > start);
  const isInside = (edits[next]?.start ?? Infinity) <= start;
  return `${symbol.kind} ${next} ${isInside ? 'inside' : start - (edits[next - 1]?.end ?? 0)}`;
}

/** Those of syntax and of blocks. Links are judged by what they mean, as the copy lacks the text of most pages. */
function faultsIn(wiki: Wiki, file: string): PlacedProblem[] {
  if (!articleAt(wiki, file)) return [];
  const inBlocks = [...blockNodesOf(wiki, file)].flatMap(([id, { start }]) =>
    blockProblemsOf(wiki, id).map((one) => ({ ...one, start: start + one.start, end: start + one.end })),
  );
  return [...factsOf(wiki, file).problems, ...inBlocks].filter(({ code }) =>
    ['error', 'warning'].includes(code.severity),
  );
}
