import type { CheckResult, Severity } from '../../../protocol/results';
import { counted } from '../../runtime/words';
import { excerptReader } from './excerpt';
import { oneLine } from './harmless';
import type { ReportContext } from './report';
import { placeOf } from './wording';
import { excerptLines, joined, messageLines, paintFor, relatedLines } from './text-parts';

const nouns: readonly (readonly [Severity, string])[] = [
  ['error', 'error'],
  ['warning', 'warning'],
  ['information', 'note'],
  ['hint', 'hint'],
];

export function checkText({ pages, diagnostics }: CheckResult, context: ReportContext): string {
  const { colors } = context;
  const excerptOf = excerptReader(context);
  const lines = diagnostics.flatMap((diagnostic) => {
    const paint = paintFor(diagnostic.severity, colors);
    const head = `${colors.bold(oneLine(placeOf(diagnostic) ?? ''))}: ${paint(diagnostic.severity)}: `;
    return [
      ...messageLines(head, diagnostic.message, colors.dim(` [${oneLine(diagnostic.code)}]`)),
      ...excerptLines(excerptOf(diagnostic), paint, colors),
      ...relatedLines(diagnostic.related, colors),
      '',
    ];
  });
  const counts = nouns.flatMap(([severity, noun]) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count > 0 ? [paintFor(severity, colors)(counted(count, noun))] : [];
  });
  return joined([...lines, `${counts.join(', ') || colors.green('No problems')} in ${counted(pages, 'page')}.`]);
}
