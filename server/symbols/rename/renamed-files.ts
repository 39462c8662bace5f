import { posix } from 'node:path';
import { blockIdsOf } from '../../wiki/blocks';
import type { Files, FolderEntry } from '../../wiki/files';
import { bytesOf, entriesOf, joinPath, textOf } from '../../wiki/inputs';
import type { Wiki } from '../../wiki/memo/query';
import { pageAt } from '../../wiki/pages';
import { attributesOf } from '../../wiki/references';
import { pathAfter, withEdits, type Move, type RenamePlan } from './plan';

/** The wiki's files as a plan would leave them. A page of plain prose reads as empty unless it is `needed`. */
export class RenamedFiles implements Files {
  private readonly movesBack: readonly Move[];

  constructor(
    private readonly wiki: Wiki,
    private readonly plan: RenamePlan,
    private readonly needed: ReadonlySet<string>,
  ) {
    this.movesBack = plan.moves.map(({ from, to }) => ({ from: to, to: from }));
  }

  list(folder: string): readonly FolderEntry[] {
    const { moves } = this.plan;
    const former = pathAfter(this.movesBack, folder);
    const staying = entriesOf(this.wiki, former).filter(({ name }) =>
      moves.every(({ from }) => from !== joinPath(former, name)),
    );
    const arriving = moves.flatMap(({ from, to }) => {
      const [source, target] = [posix.parse(from), posix.parse(to)];
      const entry = target.dir === folder && entriesOf(this.wiki, source.dir).find(({ name }) => name === source.base);
      return entry ? { ...entry, name: target.base } : [];
    });
    return [...staying, ...arriving];
  }

  read(file: string): Uint8Array | string | undefined {
    const { wiki } = this;
    const former = pathAfter(this.movesBack, file);
    const edits = this.plan.edits.get(former);
    if (edits) return withEdits(textOf(wiki, former), edits);
    if (!pageAt(wiki, former)) return bytesOf(wiki, former);
    const matters =
      this.needed.has(former) || blockIdsOf(wiki, former).length > 0 || attributesOf(wiki, former).size > 0;
    return matters ? textOf(wiki, former) : '';
  }
}
