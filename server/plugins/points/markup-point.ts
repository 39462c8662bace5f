import * as z from 'zod/mini';
import type * as Api from '../../../api/index';
import { openerSpan, type Block } from '../../markup/block';
import { problem } from '../../markup/problem';
import { markupRenderersPoint, type MarkupRenderer } from '../../render/document/renderers';
import type { BlockId } from '../../wiki/blocks';
import { markupsPoint } from '../../wiki/markup';
import type { Wiki } from '../../wiki/memo/query';
import type { PlacedProblem } from '../../wiki/places';
import { contribute } from '../../wiki/registry';
import { blockData } from '../api/questions';
import { findingsFrom } from '../api/test-call';
import { PluginCall, refusePromise } from '../call';
import { extensionCodes } from '../codes';
import { PluginFailed, type BuiltInPoint, type Extension, type ModuleLoader } from '../extension';
import { commonParameters, field } from '../manifest';
import { rendered } from './render-point';

const schema = field.object({
  ...commonParameters,
  name: field.matching(/^[A-Za-z]\w*$/, 'letters and digits, without the %%'),
  annotations: z.optional(
    field.byName(
      field.object({
        description: field.text,
        mandatory: z.optional(field.boolean),
        repeats: z.optional(field.boolean),
        values: z.optional(field.list(field.text)),
      }),
    ),
  ),
});

function check(extension: Extension, loader: ModuleLoader, wiki: Wiki, block: Block, id: BlockId): PlacedProblem[] {
  // Why the plugin does not run is said once, in knowci.json.
  if (extension.plugin.blockedBy) return [];
  const modules = loader.loaded(wiki);
  const call = new PluginCall(wiki, extension);
  const { wiki: api, fail, warn, reported } = call.objects;
  try {
    const findings = call.run(() => {
      const markup = modules.of(extension) as { check?: (context: Api.CheckContext) => unknown };
      const context = { wiki: api, block: call.objects.block(blockData(wiki, id)), fail, warn };
      const returned = markup.check?.({ ...context, extensions: modules.extensions });
      if (refusePromise(returned) !== undefined) throw new Error('check returned a value. Call fail or warn instead.');
      return findingsFrom(wiki, reported);
    });
    return findings.map(({ message, status, place }) => ({
      ...problem(extensionCodes.problem, place?.block === id ? place : openerSpan(block), message),
      ...(status === 'warning' && { severity: 'warning' as const }),
      ...(place && place.block !== id && { related: [{ message: 'Here', place }] }),
    }));
  } catch (error) {
    if (error instanceof PluginFailed) return [problem(extensionCodes.failed, openerSpan(block), error.message)];
    throw error;
  }
}

export const markupPoint: BuiltInPoint<z.infer<typeof schema>> = {
  id: 'markup',
  schema,
  faultIn: (module) =>
    typeof module === 'object' && module !== null && ('check' in module || 'render' in module)
      ? undefined
      : 'an object with a check or a render function',
  takenNames: (registry) =>
    registry
      .all(markupsPoint)
      .flatMap(({ name, deprecatedNames = [], legacyNames = [] }) => [name, ...deprecatedNames, ...legacyNames]),
  contribute(extension, loader) {
    const { name, description, annotations = {} } = extension.entry;
    // A block whose plugin does not run is shown as its source.
    const render: MarkupRenderer['render'] = (_block, context, id) =>
      extension.plugin.blockedBy
        ? undefined
        : rendered(extension, loader, context, (module, given, { block }) =>
            (module as Api.Markup).render?.({ ...given, block: block(blockData(context.wiki, id)) }),
          );
    return [
      contribute(markupRenderersPoint, [{ markup: name, render }]),
      contribute(markupsPoint, [
        { name, description, annotations, check: (wiki, block, id) => check(extension, loader, wiki, block, id) },
      ]),
    ];
  },
};
