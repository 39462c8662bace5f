/** Finds the next match of a global pattern, and remembers it, so that asking at each of many openers stays linear. */
export class Finder {
  private searchedFrom = Infinity;
  private found = -1;

  constructor(
    private readonly text: string,
    private readonly pattern: RegExp,
  ) {}

  /** The offset of the first match at or after `from`; the text's length if there is none. */
  next(from: number): number {
    if (from < this.searchedFrom || from > this.found) {
      this.pattern.lastIndex = this.searchedFrom = from;
      this.found = this.pattern.exec(this.text)?.index ?? this.text.length;
    }
    return this.found;
  }
}

export function blankLineFinder(text: string): Finder {
  return new Finder(text, /\n[^\S\n]*\n/g);
}
