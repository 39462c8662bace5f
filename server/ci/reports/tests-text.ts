import { aligned } from './columns';
import { harmless, oneLine } from './harmless';
import type { ParameterDescription, ReportContext, Subjects } from './report';
import { indented, joined } from './text-parts';

export function testsText({ tests }: Subjects['tests'], { colors }: ReportContext): string {
  const row = (prefix: string, { name, type, optional, description }: ParameterDescription): string[] =>
    [prefix + name, optional ? `${type}, optional` : type, description].map(oneLine);
  const entries = tests.map((test) => {
    const rows = [...test.parameters.map((each) => row('', each)), ...test.ignore.map((each) => row('ignore: ', each))];
    const parameters = aligned(rows).map(([name, type, text]) =>
      [colors.cyan(name), colors.dim(type), text].join('  '),
    );
    return joined([
      colors.bold(oneLine(test.usage)),
      ...indented(harmless(test.description).split('\n'), 2),
      ...indented(parameters, 4),
    ]);
  });
  return entries.join('\n');
}
