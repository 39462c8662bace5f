/** Includes that lead nowhere, or back to themselves. */
import { annotationValue, type Block } from '../../markup/block';
import { code, problem, type Problem } from '../../markup/problem';
import { unquoted } from '../../markup/text';
import { didYouMean, nearestAmong } from '../../runtime/nearest';
import { quoted, wayThrough } from '../../runtime/words';
import { homePageOf, titleOf } from '../articles';
import { fileOfBlock, type BlockId } from '../blocks';
import { checkAttachment, nearestPage } from '../checks/links';
import { wikiCodes } from '../codes';
import { query, type Query, type Wiki } from '../memo/query';
import { placeInBlock, type PlacedProblem } from '../places';
import { wayBack } from './cycles';
import { readZoom, type IncludeEntry } from './entries';
import { includesOfBlock, type Include, type Included, type Resolution } from './includes';
import { partsOf, type Part } from './parts';

export const includeCodes = {
  missing: code('include/missing', 'error', 'An include names a page, heading or block that does not exist.'),
  cycle: code('include/cycle', 'error', 'The included text includes the block that it is included by.'),
  ignored: code('include/ignored', 'warning', 'An entry of `%%Include`, or the text after it, shows nothing.'),
};

export function checkInclude(wiki: Wiki, block: Block, id: BlockId): PlacedProblem[] {
  const problems = includesOfBlock(wiki, id).flatMap((include) => {
    const { entry, resolution } = include;
    if (!resolution) return checkWording(entry);
    const found = resolution.kind === 'found' ? checkCycle(wiki, include, resolution) : [missing(wiki, resolution)];
    return [...found, ...checkWording(entry)];
  });
  const zoom = annotationValue(block, 'zoom');
  if (zoom?.text && readZoom(zoom.text) === undefined)
    problems.push(problem(wikiCodes.invalidAnnotation, zoom, '@zoom takes a size such as 80%, 80 or 0.8.'));
  const template = annotationValue(block, 'template');
  if (template?.text) problems.push(...checkAttachment(wiki, homePageOf(wiki, fileOfBlock(id)), unquoted(template)));
  return problems;
}

function checkWording({ marks, label, target, bracketed, rest, ...span }: IncludeEntry): Problem[] {
  if (!target && label && !bracketed && marks.endsWith('-')) {
    const message = 'After a mark, only text in brackets is included, so this shows nothing.';
    return [problem(includeCodes.ignored, label, message, `[${label.text}]`)];
  }
  if (!target && (!label || !/[#*]$/.test(marks)))
    return [problem(includeCodes.ignored, span, 'This entry has neither a page to include nor a heading to show.')];
  if (!rest) return [];
  if (!rest.text.startsWith('//'))
    return [problem(includeCodes.ignored, rest, 'This is ignored: write one entry a line, and // before a comment.')];
  const message = 'A server reads this comment as part of the name. Put the entry in brackets.';
  return bracketed ? [] : [problem(wikiCodes.extension, rest, message)];
}

export function missing(wiki: Wiki, resolution: Exclude<Resolution, Included>): Problem {
  const { written } = resolution;
  const report = (message: string, suggestion: string | undefined): Problem =>
    problem(includeCodes.missing, written, message + didYouMean(suggestion), suggestion);
  if (resolution.kind === 'missing-page') {
    return written.text === ''
      ? problem(includeCodes.missing, { ...written, end: written.end + 1 }, 'An include needs the name of a page.')
      : report(`There is no page ${quoted(written.text)} to include.`, nearestPage(wiki, written.text));
  }
  const wantsBlock = resolution.kind === 'missing-name';
  const spellings = wantsBlock ? blockSpellings : headingSpellings;
  const noun = wantsBlock ? 'block with the @name' : 'heading or definition';
  return report(
    `The page ${quoted(resolution.page.name)} has no ${noun} ${quoted(written.text)}.`,
    spellings(wiki, resolution.page.file)(written.text),
  );
}

const partSpellings = (isWanted: (part: Part) => boolean): Query<string, (name: string) => string | undefined> =>
  query((wiki, file: string) =>
    nearestAmong(
      partsOf(wiki, file)
        .filter(isWanted)
        .flatMap((part) => part.names.at(-1) ?? []),
    ),
  );

const blockSpellings = partSpellings(({ kind }) => kind === 'block');
const headingSpellings = partSpellings(({ kind }) => kind !== 'block');

function checkCycle(wiki: Wiki, { block, entry }: Include, included: Included): PlacedProblem[] {
  const way = wayBack(wiki, block, included);
  if (!way) return [];
  const steps = Array.isArray(way) ? way : [];
  const here = titleOf(wiki, fileOfBlock(block));
  const between = Array.isArray(way)
    ? way.map((by) => titleOf(wiki, fileOfBlock(by.block)))
    : [included.page.name, '...'];
  const related = steps.slice(0, 20).map((by) => ({
    message: `Includes ${quoted(by.entry.target?.text ?? '')}`,
    place: placeInBlock(by.block, by.entry),
  }));
  const message = `This includes itself: ${wayThrough([here, ...between, here])}.`;
  return [{ ...problem(includeCodes.cycle, entry.target ?? entry, message), related }];
}
