import * as z from 'zod/mini';
import type * as Api from '../../../api/index';
import type { Content } from '../../render/document/content';
import { foreignContent } from '../../render/document/foreign-content';
import { pluginRenderersPoint, type PluginRenderer, type RenderContext } from '../../render/document/renderers';
import { titleOf } from '../../wiki/articles';
import { pluginsPoint } from '../../wiki/plugins';
import { contribute } from '../../wiki/registry';
import type { ApiObjects } from '../api/objects';
import { PluginCall, refusePromise } from '../call';
import { needsFunction, type BuiltInPoint, type Extension, type ModuleLoader } from '../extension';
import { commonParameters, field } from '../manifest';

const schema = field.object({
  ...commonParameters,
  name: field.matching(/^[A-Za-z]\w*$/, 'letters and digits'),
  parameters: z.optional(field.list(field.text)),
  required: z.optional(field.text),
});

/** Undefined where the plugin returns that. */
export function rendered(
  extension: Extension,
  loader: ModuleLoader,
  context: RenderContext,
  render: (module: unknown, given: Api.RenderContext, objects: ApiObjects) => unknown,
): Content {
  const modules = loader.loaded(context.wiki);
  const call = new PluginCall(context.wiki, extension);
  const { objects } = call;
  const page = objects.page({ name: titleOf(context.wiki, context.file), file: context.file });
  return call.run(() => {
    const result = render(modules.of(extension), { wiki: objects.wiki, page, extensions: modules.extensions }, objects);
    return refusePromise(result) === undefined ? undefined : foreignContent(result, context);
  });
}

export const renderPoint: BuiltInPoint<z.infer<typeof schema>> = {
  id: 'render',
  schema,
  faultIn: needsFunction,
  takenNames: (registry) => registry.all(pluginsPoint).map(({ name }) => name),
  contribute(extension, loader) {
    const { name, description, parameters = [], required } = extension.entry;
    const render: PluginRenderer['render'] = (call, context) =>
      rendered(extension, loader, context, (module, given) =>
        (module as Api.RenderPlugin)({ ...given, parameters: Object.fromEntries(call.parameters), body: call.body }),
      ) ?? [];
    return [
      contribute(pluginsPoint, [{ name, description, parameters, required }]),
      contribute(pluginRenderersPoint, [{ name, render }]),
    ];
  },
};
