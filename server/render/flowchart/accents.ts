import { palette, type PictureMark } from '../../../protocol/picture';

export const SEVERITY_COLORS = { error: palette.red, warning: palette.amber } as const;

/** By element, the colour of its outline: that of its worst mark, or else that of a path to one. */
export function accentsOf(marks: readonly PictureMark[]): ReadonlyMap<number, string> {
  const marked = (severity: PictureMark['severity']): (readonly [number, string])[] =>
    marks
      .filter((mark) => mark.severity === severity)
      .flatMap(({ elements }) => elements.map((index) => [index, SEVERITY_COLORS[severity]] as const));
  const onPaths = marks.flatMap(({ path }) => path.map((index) => [index, palette.blue] as const));
  return new Map([...onPaths, ...marked('warning'), ...marked('error')]);
}
