import type { Node, Reading } from './reading';

/** Finds the parents of entries that come in order, each with its depth. */
export class Outline {
  private readonly path: { readonly entry: Node; readonly depth: number }[] = [];

  constructor(private readonly reading: Reading) {}

  parentOf(entry: Node, depth: number): Node | undefined {
    while ((this.path.at(-1)?.depth ?? -1) >= depth) this.path.pop();
    const above = this.path.at(-1);
    this.path.push({ entry, depth });
    if (above && above.depth < depth - 1)
      this.reading.error(entry, `This is on level ${depth}, but nothing on level ${depth - 1} stands above it.`);
    return above?.entry;
  }
}
