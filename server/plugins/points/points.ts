import type { BuiltInPoint } from '../extension';
import { CORE_ID } from '../requirements';
import { markupPoint } from './markup-point';
import { renderPoint } from './render-point';
import { reportPoint } from './report-point';
import { testPoint } from './test-point';

const points: readonly BuiltInPoint[] = [testPoint, markupPoint, renderPoint, reportPoint];

/** By their full id, such as `knowci/test`. */
export const builtInPoints: ReadonlyMap<string, BuiltInPoint> = new Map(
  points.map((point) => [`${CORE_ID}/${point.id}`, point]),
);
