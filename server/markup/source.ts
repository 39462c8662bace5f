import type { Cut } from './cut-blocks';
import { blankLineFinder, Finder } from './finder';
import type { Problem } from './problem';

/** What the phases of parsing one page share. */
export class Source {
  readonly blankLines: Finder;
  readonly linkEnds: Finder;
  private directiveEnds?: Map<number, number>;

  constructor(
    readonly text: string,
    readonly cuts: readonly Cut[],
    readonly camelCaseLinks: boolean,
    readonly problems: Problem[],
  ) {
    this.blankLines = blankLineFinder(text);
    this.linkEnds = new Finder(text, /\]/g);
  }

  /** The offset of the `}]` that pairs with the `[{` at `start`. */
  directiveEnd(start: number): number | undefined {
    this.directiveEnds ??= this.pairDirectives();
    return this.directiveEnds.get(start);
  }

  private pairDirectives(): Map<number, number> {
    const ends = new Map<number, number>();
    const open: number[] = [];
    let cut = 0;
    for (const { 0: mark, index } of this.text.matchAll(/\[\{|\}\]/g)) {
      while ((this.cuts[cut]?.end ?? Infinity) <= index) cut++;
      if (index >= (this.cuts[cut]?.start ?? Infinity)) continue;
      if (mark === '[{') open.push(index);
      else ends.set(open.pop() ?? -1, index);
    }
    return ends;
  }
}
