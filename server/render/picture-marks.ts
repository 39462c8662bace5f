/** Finds the elements of a drawing that problems and findings sit on. */
import type { PictureMark } from '../../protocol/picture';
import type { FileRange, Finding, TestResult } from '../../protocol/results';
import { groupBy, unique } from '../runtime/collections';
import type { BlockId } from '../wiki/blocks';
import { diagnosticsOf } from '../wiki/diagnostics';
import { linesOf } from '../wiki/inputs';
import type { Wiki } from '../wiki/memo/query';
import { spanInFile } from '../wiki/places';
import { pictureSourceOf, type Drawing } from './picture';

interface Remark extends FileRange {
  readonly severity: PictureMark['severity'];
  readonly message: string;
  readonly related?: readonly FileRange[];
}

type RemarksOf = (file: string) => readonly Remark[];

export interface TestRemark extends Finding {
  readonly mode: TestResult['mode'];
}

/** A file's diagnostics, and those of the findings that are in it. What cannot fail a build is a warning. */
export function remarksIn(wiki: Wiki, file: string, findings: readonly TestRemark[]): Remark[] {
  return [
    ...diagnosticsOf(wiki, file).flatMap(({ severity, ...diagnostic }) =>
      severity === 'error' || severity === 'warning' ? { ...diagnostic, severity } : [],
    ),
    ...findings.flatMap(({ range, status, mode, frozen, ...finding }): Remark | [] => {
      const severity = status !== 'warning' && mode === 'normal' && !frozen ? 'error' : 'warning';
      return finding.file === file && range ? { ...finding, file, range, severity } : [];
    }),
  ];
}

/** With the marks painted in, if its kind of picture can do that. May throw Pending. */
export function markedDrawing(wiki: Wiki, id: BlockId, drawing: Drawing, remarksOf: RemarksOf): Drawing {
  const marked = pictureSourceOf(wiki, id)?.drawMarked?.(wiki, id, marksOn(wiki, drawing, remarksOf));
  return marked?.kind === 'drawing' ? marked : drawing;
}

/** Errors first. `remarksOf` is asked about each file that the drawing comes from. */
export function marksOn(wiki: Wiki, drawing: Drawing, remarksOf: RemarksOf): PictureMark[] {
  const sources = groupBy(
    drawing.elements.flatMap(({ place, sources: places = place ? [place] : [] }, element) =>
      places.map((source) => ({ element, file: source.file, ...spanInFile(wiki, source) })),
    ),
    ({ file }) => file,
  );
  /** Those with the shortest text around the start of the range. */
  const elementsAt = ({ file, range }: FileRange): number[] => {
    const at = linesOf(wiki, file).offset(range.start);
    const around = (sources.get(file) ?? []).filter(({ start, end }) => start <= at && at < end);
    const shortest = Math.min(...around.map(({ start, end }) => end - start));
    return unique(around.filter(({ start, end }) => end - start === shortest).map(({ element }) => element));
  };
  const marks = [...sources.keys()].flatMap(remarksOf).flatMap((remark) => {
    const { severity, message, related = [] } = remark;
    const elements = elementsAt(remark);
    return elements.length === 0 ? [] : { severity, message, elements, path: unique(related.flatMap(elementsAt)) };
  });
  // One finding may sit on several statements, and a test may repeat a problem.
  return [...groupBy(marks, ({ message }) => message)]
    .map(([message, alike]): PictureMark => ({
      severity: alike.some(({ severity }) => severity === 'error') ? 'error' : 'warning',
      message,
      elements: unique(alike.flatMap(({ elements }) => elements)),
      path: unique(alike.flatMap(({ path }) => path)),
    }))
    .sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}
