import { extname } from 'node:path';
import { pictureFormats } from '../../../protocol/picture';
import { pictureBlocksOf, pictureOf, pictureSourceOf } from '../../render/picture';
import { pictureFile, pngWarningFor } from '../../render/picture-files';
import { counted, quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { whenReady } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import type { Page } from '../../wiki/pages';
import { choosePage, requireNoPage } from '../choose-page';
import { CallError, exitStatus } from '../exit';
import { placedLine, readPages, warnOfInvalidSettings, withWiki } from '../opened-wiki';
import { deliverData } from '../output';
import { say } from '../terminal';
import { wikiFolder } from '../wiki-folder';
import type { GraphOptions } from './graph';
import { withMarks } from './graph-marks';

export function runGraph(pageName: string, options: GraphOptions): Promise<number> {
  const root = wikiFolder(undefined, options.wiki);
  return withWiki(root, async (wiki) => {
    await warnOfInvalidSettings(wiki);
    const block = await whenReady(() => chosenBlock(wiki, choosePage(wiki, root, pageName), options));
    requireNoPage(wiki, root, options.out);
    await readPages(wiki);
    const picture = await whenReady(() => pictureOf(wiki, block, options.concept));
    if (picture.kind === 'message') {
      say(placedLine(wiki, { message: `${picture.title}. ${picture.advice}`, place: picture.place }));
      return exitStatus.problems;
    }
    const extension = extname(options.out ?? '').toLowerCase();
    const format = options.format ?? pictureFormats.find((name) => extension === `.${name}`) ?? picture.format ?? 'svg';
    if (format === 'png' && options.out === undefined && process.stdout.isTTY)
      throw new CallError('A PNG file is not for the terminal. Name a file with --out, or choose another --format.');
    for (const note of picture.notes ?? []) say(note);
    const isMarked = options.marks && format !== 'json' && pictureSourceOf(wiki, block)?.drawMarked !== undefined;
    const drawing = isMarked ? await withMarks(wiki, block, picture) : picture;
    const warning = format === 'png' ? pngWarningFor(drawing) : undefined;
    if (warning !== undefined) say(warning);
    await deliverData(await pictureFile(wiki, drawing, format), options.out);
    return exitStatus.passed;
  });
}

function chosenBlock(wiki: Wiki, page: Page, { index, concept }: GraphOptions): BlockId {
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
