import { compilerFindings } from '../../ci/tests/ontology/compiler-problems';
import { isWritable, writeTriples } from '../../ontology/export';
import {
  assertedChunksOf,
  entailedOf,
  gapsOf,
  placesOfCauses,
  prefixesOf,
  ReasoningTooLarge,
} from '../../ontology/ontology';
import type { Triple } from '../../ontology/rdf';
import { quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { whenReady } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import { chooseOntology } from '../choose-ontology';
import { requireNoPage } from '../choose-page';
import { exitStatus } from '../exit';
import { placedLine, readPages, requireValidSettings, withWiki } from '../opened-wiki';
import { deliverData } from '../output';
import { say } from '../terminal';
import { wikiFolder } from '../wiki-folder';
import type { ExportOptions } from './export';

export function runExport(dir: string | undefined, options: ExportOptions): Promise<number> {
  const root = wikiFolder(dir, options.wiki);
  return withWiki(root, async (wiki) => {
    requireNoPage(wiki, root, options.out);
    await requireValidSettings(wiki);
    await readPages(wiki);
    try {
      return await exportOntology(wiki, options);
    } catch (error) {
      if (error instanceof ReasoningTooLarge) return refuse([error.message]);
      throw error;
    }
  });
}

async function exportOntology(wiki: Wiki, options: ExportOptions): Promise<number> {
  const ontology = await whenReady(() => chooseOntology(wiki, options.ontology));
  const chunks = await whenReady(() =>
    options.asserted ? assertedChunksOf(wiki, ontology) : entailedOf(wiki, ontology).chunks,
  );
  const triples = chunks.flatMap((chunk) => chunk.triples);
  const obstacles = await whenReady(() => obstaclesTo(wiki, ontology, triples));
  if (obstacles.length > 0) return refuse(obstacles);
  const format = options.format ?? (/\.nt$/i.test(options.out ?? '') ? 'ntriples' : 'turtle');
  const prefixes = await whenReady(() => prefixesOf(wiki, ontology));
  await deliverData(writeTriples(triples, format, prefixes), options.out);
  const errors = await whenReady(() => errorsIn(wiki, ontology));
  if (errors.length === 0) return exitStatus.passed;
  say([...errors, 'The export may lack statements because of these errors.'].join('\n'));
  return exitStatus.problems;
}

function refuse(reasons: readonly string[]): number {
  say([...reasons, 'Nothing was exported.'].join('\n'));
  return exitStatus.problems;
}

/** What would leave out whole files, or make the result unreadable to a store. */
function obstaclesTo(wiki: Wiki, ontology: BlockId, triples: readonly Triple[]): string[] {
  const gaps = gapsOf(wiki, ontology).map((gap) => placedLine(wiki, gap));
  const faulty = triples.find((triple) => !triple.every(isWritable));
  if (!faulty) return gaps;
  const message = `${quoted(faulty.find((term) => !isWritable(term)) ?? '')} is not a valid RDF term.`;
  return [...gaps, placedLine(wiki, { message, place: placesOfCauses(wiki, ontology, faulty)[0] })];
}

function errorsIn(wiki: Wiki, ontology: BlockId): string[] {
  return compilerFindings(wiki, ontology, 'error', { ignores: [] }).map((finding) => placedLine(wiki, finding));
}
