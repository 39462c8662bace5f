/** Finds the elements of a drawing that problems and findings sit on. */
import type { PictureMark } from '../../protocol/picture';
import type { FileRange } from '../../protocol/results';
import { groupBy, unique } from '../runtime/collections';
import { linesOf } from '../wiki/inputs';
import type { Wiki } from '../wiki/memo/query';
import { spanInFile } from '../wiki/places';
import type { Drawing } from './picture';

export interface Remark extends FileRange {
  readonly severity: PictureMark['severity'];
  readonly message: string;
  readonly related?: readonly FileRange[];
}

/** Errors first. `remarksIn` is asked about each file that the drawing comes from. */
export function marksOn(wiki: Wiki, drawing: Drawing, remarksIn: (file: string) => readonly Remark[]): PictureMark[] {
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
  const marks = [...sources.keys()].flatMap(remarksIn).flatMap((remark) => {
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
