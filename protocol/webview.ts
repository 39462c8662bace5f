/** What every webview page may say to the extension, besides its own messages. */
import type { Location } from './workspace';

export interface Message {
  readonly kind: string;
}

export type CommonMessage =
  /** The page's script listens. A hidden page is unloaded, so this comes again each time it is shown. */
  { readonly kind: 'ready' } | { readonly kind: 'reveal'; readonly location: Location };

/** One handler for each kind of message. */
export type Handlers<M extends Message> = {
  readonly [Kind in M['kind']]: (message: M & { kind: Kind }) => unknown;
};

export function dispatch<M extends Message>(handlers: Handlers<M>, message: M): unknown {
  const kind: M['kind'] = message.kind;
  return handlers[kind](message);
}
