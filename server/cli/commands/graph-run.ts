import { extname } from 'node:path';
import { pictureFormats } from '../../../protocol/picture';
import { placeOf } from '../../ci/reports/report';
import { openWiki } from '../../host/open-wiki';
import { pictureBlocksOf, pictureOf, pictureSourceOf } from '../../render/picture';
import { pictureFile } from '../../render/picture-files';
import { didYouMean, nearest } from '../../runtime/nearest';
import { counted, quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { resolvePage } from '../../wiki/links';
import { whenReady } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import { pageAt, pageByTitle, pageNamesOf } from '../../wiki/pages';
import { locate } from '../../wiki/places';
import { CallError, exitStatus } from '../exit';
import { readPages, requirePages } from '../opened-wiki';
import { deliver } from '../output';
import { fitFor, Progress, say } from '../terminal';
import { wikiFolder } from '../wiki-folder';
import type { GraphOptions } from './graph';
import { withMarks } from './graph-marks';

export async function runGraph(pageName: string, options: GraphOptions): Promise<number> {
  const root = wikiFolder(undefined, options.wiki);
  const wiki = openWiki(root);
  const progress = new Progress();
  try {
    requirePages(wiki, root);
    const block = await whenReady(() => chosenBlock(wiki, pageName, options));
    await readPages(wiki, progress);
    progress.clear();
    const picture = await whenReady(() => pictureOf(wiki, block, options.concept));
    if (picture.kind === 'message') {
      const place = picture.place && placeOf(locate(wiki, picture.place));
      say(`${place ? `${place}: ` : ''}${picture.title}. ${picture.advice}`);
      return exitStatus.problems;
    }
    const extension = extname(options.out ?? '').toLowerCase();
    const format = options.format ?? pictureFormats.find((name) => extension === `.${name}`) ?? picture.format ?? 'svg';
    if (format === 'png' && options.out === undefined && process.stdout.isTTY)
      throw new CallError('A PNG file is not for the terminal. Name a file with --out, or choose another --format.');
    for (const note of picture.notes ?? []) say(note);
    const isMarked = options.marks && format !== 'json' && pictureSourceOf(wiki, block)?.drawMarked !== undefined;
    const drawing = isMarked ? await withMarks(wiki, block, picture) : picture;
    await deliver(fitFor(options.out, await pictureFile(wiki, drawing, format)), options.out);
    return exitStatus.passed;
  } finally {
    progress.clear();
    wiki.dispose();
  }
}

function chosenBlock(wiki: Wiki, name: string, { index, concept }: GraphOptions): BlockId {
  const page = pageByTitle(wiki, name) ?? pageAt(wiki, name) ?? resolvePage(wiki, name)?.page;
  if (!page) throw new CallError(`There is no page ${quoted(name)}.${didYouMean(nearest(name, pageNamesOf(wiki)))}`);
  const blocks = pictureBlocksOf(wiki, page.file);
  if (blocks.length === 0) throw new CallError(`The page ${quoted(page.name)} has no visualization and no flowchart.`);
  const block = blocks[index - 1];
  if (block === undefined)
    throw new CallError(
      `--index is ${index}, but the page ${quoted(page.name)} has ${counted(blocks.length, 'picture')}.`,
    );
  const source = pictureSourceOf(wiki, block);
  if (concept !== undefined && source && !source.takesConcept)
    throw new CallError(`Picture ${index} is a ${source.noun}, which takes no --concept.`);
  return block;
}
