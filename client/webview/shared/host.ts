/** A page's line to the extension, and its memory across hiding and reloading. */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { dispatch, type CommonMessage, type Handlers, type Message } from '../../../protocol/webview';

const editor = acquireVsCodeApi();
const remembered: Record<string, unknown> = { ...(editor.getState() as object | undefined) };

/** Each page narrows this to its own messages: `const post: Post<FromMyPage> = postToHost`. */
export type Post<Outgoing extends Message> = (message: Outgoing | CommonMessage) => void;
export const postToHost: Post<Message> = (message) => editor.postMessage(message);

/** Listens to the extension and tells it so. Call it once, in the page's top component. */
export function useMessages<Incoming extends Message>(handlers: Handlers<Incoming>): void {
  const latest = useRef(handlers);
  latest.current = handlers;
  useLayoutEffect(() => {
    const listener = ({ data }: MessageEvent<Incoming>) => dispatch(latest.current, data);
    addEventListener('message', listener);
    postToHost({ kind: 'ready' });
    return () => removeEventListener('message', listener);
  }, []);
}

export function recall(key: string): unknown {
  return remembered[key];
}

export function remember(key: string, value: unknown): void {
  remembered[key] = value;
  editor.setState(remembered);
}

/** Like useState, for a JSON value that outlives the page. */
export function useRemembered<T>(key: string, initial: T): [T, (value: T) => void] {
  const [, setChanges] = useState(0);
  const set = (value: T) => {
    remember(key, value);
    setChanges((changes) => changes + 1);
  };
  return [(recall(key) ?? initial) as T, set];
}
