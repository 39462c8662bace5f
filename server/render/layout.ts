/** Graphviz, in a thread that a time limit can end. */
import { errorMessage } from '../runtime/errors';
import { WorkerClient } from '../runtime/worker';
import { background } from '../wiki/memo/background';
import type { Resource, Wiki } from '../wiki/memo/query';

export interface LayoutRequest {
  readonly dot: string;
  /** A Graphviz output format. `svg` is made ready for `safeSvg`, at one pixel a point. */
  readonly format: string;
}

export interface Layout {
  readonly output: string;
  readonly warnings: readonly string[];
}

export type Graphviz = WorkerClient<LayoutRequest, Layout>;

export const graphviz: Resource<Graphviz> = {
  // Most layouts end sooner than a new thread starts.
  create: () => new WorkerClient('layout.worker.mjs', { graceMs: 300 }),
  dispose: (client) => client.dispose(),
};

const LIMIT_MS = 60_000;

const layoutByRequest = background(
  (wiki, key: string) => ({ client: wiki.use(graphviz), request: JSON.parse(key) as LayoutRequest }),
  ({ client, request }, signal) =>
    client.request(request, LIMIT_MS, signal).catch((error: unknown) => ({ failure: errorMessage(error) })),
);

/** Throws Pending. */
export function layoutOf(wiki: Wiki, dot: string, format: string): Layout | { readonly failure: string } {
  return layoutByRequest(wiki, JSON.stringify({ dot, format } satisfies LayoutRequest));
}
