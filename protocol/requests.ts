/** Names a request between the extension and the server, and carries its types. */
export interface Request<Params, Result> {
  readonly method: string;
  /** Never set: it only ties the types to the name. */
  readonly types?: (params: Params) => Result;
}

export interface Notification<Params> {
  readonly method: string;
  readonly types?: (params: Params) => void;
}

export function request<Params, Result>(name: string): Request<Params, Result> {
  return { method: `knowci/${name}` };
}

export function notification<Params>(name: string): Notification<Params> {
  return { method: `knowci/${name}` };
}
