import { namingFilesOf, occurrencesOf } from '../../server/symbols/occurrences';
import { RenameRefused } from '../../server/symbols/rename/plan';
import { requireOwnName } from '../../server/symbols/rename/refusals';
import { idOf } from '../../server/symbols/symbol';
import type { MemoryWiki } from '../support/memory-wiki';

/** Each symbol that is written somewhere and has a name of the wiki's own. */
export function renameable(wiki: MemoryWiki) {
  return wiki.read((database) => {
    const all = namingFilesOf(database).flatMap((file) => occurrencesOf(database, file).map(({ symbol }) => symbol));
    return [...new Map(all.map((symbol) => [idOf(symbol), symbol])).values()].filter((symbol) => {
      try {
        requireOwnName(database, [symbol]);
        return true;
      } catch (error) {
        if (error instanceof RenameRefused) return false;
        throw error;
      }
    });
  });
}
