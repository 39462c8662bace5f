/** An extension whose manifest entry fits its point, and its code. */
import type * as z from 'zod/mini';
import type { PluginContext } from '../../api/index';
import type { Wiki } from '../wiki/memo/query';
import type { Contribution, Registry } from '../wiki/registry';
import type { ExtensionEntry } from './manifest';
import type { Plugin } from './plugin';

/** Its message names the plugin and the cause. */
export class PluginFailed extends Error {}

export interface Extension<Entry extends ExtensionEntry = ExtensionEntry> {
  readonly plugin: Plugin;
  readonly entry: Entry;
}

/** The plugins' code, once it is loaded. */
export interface Modules extends PluginContext {
  /** The default export. Throws PluginFailed. */
  of(extension: Extension): unknown;
}

export interface ModuleLoader {
  load(): Promise<Modules>;
  /** Throws Pending. */
  loaded(wiki: Wiki): Modules;
}

/** One of KnowCI's own extension points, as plugins see it. */
export interface BuiltInPoint<Entry extends ExtensionEntry = ExtensionEntry> {
  readonly id: string;
  readonly schema: z.ZodMiniType<Entry>;
  /** What the default export has to be, as in "a function", if it is not that. */
  faultIn(module: unknown): string | undefined;
  /** Those that an extension cannot have, in any letter case. */
  takenNames(registry: Registry): string[];
  /** Registers it the way that KnowCI's own are. */
  contribute(extension: Extension<Entry>, loader: ModuleLoader): Contribution[];
}

export function needsFunction(module: unknown): string | undefined {
  return typeof module === 'function' ? undefined : 'a function';
}
