import type { Code } from '../markup/problem';
import type { Manifest } from './manifest';

/** What a host found for one entry of `plugins` in knowci.json. */
export type PluginSource = { readonly entry: string } & (
  | { readonly fault: string }
  | {
      readonly packageJson: unknown;
      /** Runs one of its modules and gives the default export. Absent where plugins are not allowed. */
      readonly load?: (module: string) => Promise<unknown>;
    }
);

export interface Fault {
  readonly code: Code;
  /** A sentence, which does not name the plugin yet. */
  readonly reason: string;
}

export interface Plugin {
  readonly source: PluginSource;
  /** Absent where there is none that can be used. */
  readonly manifest?: Manifest;
  readonly faults: Fault[];
  /** Why none of its code runs. Its extensions stay known, so that using one gives this reason. */
  blockedBy?: Fault;
}

export function messageOf({ manifest, source }: Plugin, reason: string): string {
  return `Plugin "${manifest?.id ?? source.entry}": ${reason}`;
}

export function block(plugin: Plugin, fault: Fault): void {
  plugin.faults.push(fault);
  plugin.blockedBy ??= fault;
}
