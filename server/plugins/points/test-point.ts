import * as z from 'zod/mini';
import type { TestContext, PluginContext } from '../../../api/index';
import { testsPoint, TestStopped, type TestDefinition } from '../../ci/test';
import { contribute } from '../../wiki/registry';
import { findingsFrom, OBJECT_KINDS, PARAMETER_TYPES, RETURNED_A_VALUE, testData } from '../api/test-call';
import { PluginCall } from '../call';
import { needsFunction, PluginFailed, type BuiltInPoint, type Extension, type ModuleLoader } from '../extension';
import { commonParameters, field } from '../manifest';

const parameters = field.list(
  field.object({
    name: field.text,
    description: field.text,
    type: z.union(
      [field.oneOf(PARAMETER_TYPES), field.list(field.text)],
      `must be ${PARAMETER_TYPES.join(', ')} or a list of choices`,
    ),
    optional: z.optional(field.boolean),
  }),
);

const schema = field.object({
  ...commonParameters,
  name: field.matching(/^[^\s"]+$/, 'one word'),
  object: z.optional(field.oneOf(Object.keys(OBJECT_KINDS) as (keyof typeof OBJECT_KINDS)[])),
  arguments: z.optional(parameters),
  ignore: z.optional(parameters),
});

type Entry = z.infer<typeof schema>;

function definitionOf(extension: Extension<Entry>, loader: ModuleLoader): TestDefinition {
  const { name, description, object = 'Article', arguments: given, ignore } = extension.entry;
  const test: TestDefinition = {
    name,
    description,
    object: OBJECT_KINDS[object],
    parameters: given,
    ignore,
    async run(wiki, tested, testCall) {
      const modules = loader.loaded(wiki);
      const call = new PluginCall(wiki, extension);
      let run: (context: TestContext & PluginContext) => unknown;
      try {
        run = modules.of(extension) as typeof run;
      } catch (error) {
        throw error instanceof PluginFailed ? new TestStopped(error.message) : error;
      }
      try {
        const context = call.objects.testContext(testData(wiki, test, tested, testCall));
        const returned = await call.supervised.toEnd(() => run({ ...context, extensions: modules.extensions }));
        return call.run(() => {
          if (returned !== undefined) throw new Error(RETURNED_A_VALUE);
          return findingsFrom(wiki, call.objects.reported);
        });
      } catch (error) {
        const failure = call.failure(error);
        if (failure instanceof PluginFailed) return [{ status: 'error', message: failure.message }];
        throw failure;
      }
    },
  };
  return test;
}

export const testPoint: BuiltInPoint<Entry> = {
  id: 'test',
  schema,
  faultIn: needsFunction,
  takenNames: (registry) => registry.all(testsPoint).map(({ name }) => name),
  contribute: (extension, loader) => [contribute(testsPoint, [definitionOf(extension, loader)])],
};
