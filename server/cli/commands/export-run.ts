import { placeOf } from '../../ci/reports/report';
import { compilerFindings } from '../../ci/tests/ontology/compiler-problems';
import { openWiki } from '../../host/open-wiki';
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
import { locate, type Place } from '../../wiki/places';
import { chooseOntology } from '../choose-ontology';
import { exitStatus } from '../exit';
import { readPages, requirePages, requireValidSettings } from '../opened-wiki';
import { deliver } from '../output';
import { fitFor, Progress, say } from '../terminal';
import { wikiFolder } from '../wiki-folder';
import type { ExportOptions } from './export';

export async function runExport(dir: string | undefined, options: ExportOptions): Promise<number> {
  const root = wikiFolder(dir, options.wiki);
  const wiki = openWiki(root);
  const progress = new Progress();
  try {
    requirePages(wiki, root);
    await requireValidSettings(wiki);
    await readPages(wiki, progress);
    progress.clear();
    const ontology = await whenReady(() => chooseOntology(wiki, options.ontology));
    const chunks = await whenReady(() =>
      options.asserted ? assertedChunksOf(wiki, ontology) : entailedOf(wiki, ontology).chunks,
    );
    const triples = chunks.flatMap((chunk) => chunk.triples);
    const obstacles = await whenReady(() => obstaclesTo(wiki, ontology, triples));
    if (obstacles.length > 0) return refuse(obstacles);
    const format = options.format ?? (/\.nt$/i.test(options.out ?? '') ? 'ntriples' : 'turtle');
    const prefixes = await whenReady(() => prefixesOf(wiki, ontology));
    await deliver(fitFor(options.out, writeTriples(triples, format, prefixes)), options.out);
    const errors = await whenReady(() => errorsIn(wiki, ontology));
    if (errors.length === 0) return exitStatus.passed;
    say([...errors, 'The export may lack statements because of these errors.'].join('\n'));
    return exitStatus.problems;
  } catch (error) {
    if (error instanceof ReasoningTooLarge) return refuse([error.message]);
    throw error;
  } finally {
    wiki.dispose();
  }
}

function refuse(reasons: readonly string[]): number {
  say([...reasons, 'Nothing was exported.'].join('\n'));
  return exitStatus.problems;
}

/** What would leave out whole files, or make the result unreadable to a store. */
function obstaclesTo(wiki: Wiki, ontology: BlockId, triples: readonly Triple[]): string[] {
  const gaps = gapsOf(wiki, ontology).map((gap) => describe(wiki, gap));
  const faulty = triples.find((triple) => !triple.every(isWritable));
  if (!faulty) return gaps;
  const message = `${quoted(faulty.find((term) => !isWritable(term)) ?? '')} is not a valid RDF term.`;
  return [...gaps, describe(wiki, { message, place: placesOfCauses(wiki, ontology, faulty)[0] })];
}

function errorsIn(wiki: Wiki, ontology: BlockId): string[] {
  return compilerFindings(wiki, ontology, 'error', { ignores: [] }).map((finding) => describe(wiki, finding));
}

function describe(wiki: Wiki, { message, place }: { message: string; place?: Place }): string {
  return place ? `${placeOf(locate(wiki, place)) ?? ''}: ${message}` : message;
}
