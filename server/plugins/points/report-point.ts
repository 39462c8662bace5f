import * as z from 'zod/mini';
import type { ReportContext } from '../../../api/index';
import { formats, formatsPoints } from '../../ci/reports/formats';
import { json } from '../../ci/reports/json';
import { contribute } from '../../wiki/registry';
import { failureOf } from '../call';
import { needsFunction, type BuiltInPoint } from '../extension';
import { commonParameters, field } from '../manifest';
import { Supervised } from '../supervision';

const schema = field.object({
  ...commonParameters,
  name: field.matching(/^[\w.-]+$/, 'one word'),
  command: z.optional(field.oneOf(['build', 'check'])),
});

export const reportPoint: BuiltInPoint<z.infer<typeof schema>> = {
  id: 'report',
  schema,
  faultIn: needsFunction,
  takenNames: () => [...formats.build, ...formats.check].map(({ name }) => name),
  contribute(extension, loader) {
    const { name, description, command = 'build' } = extension.entry;
    async function write(subject: unknown): Promise<string> {
      const modules = await loader.load();
      try {
        const format = modules.of(extension) as (context: ReportContext) => unknown;
        const context: ReportContext = { result: JSON.parse(json(subject)), extensions: modules.extensions };
        const text = await new Supervised(extension).toEnd(() => format(context));
        if (typeof text === 'string') return text;
        throw new TypeError('A report format must return text.');
      } catch (error) {
        throw failureOf(extension, error);
      }
    }
    const format = { name, description, write };
    return [
      command === 'build' ? contribute(formatsPoints.build, [format]) : contribute(formatsPoints.check, [format]),
    ];
  },
};
