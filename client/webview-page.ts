import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { dispatch, type CommonMessage, type Handlers, type Message } from '../protocol/webview';
import type { Context } from './context';
import { reveal } from './reveal';

export type WebviewHost = vscode.WebviewView | vscode.WebviewPanel;

export interface PageOptions<Incoming extends Message> {
  /** The folder in client/webview/ whose main.tsx is the page. */
  readonly name: string;
  /** Sends the page all it needs. Called whenever it has loaded, which it does anew after being hidden. */
  readonly onReady: () => unknown;
  readonly handlers: Handlers<Incoming>;
  /** Lets the page show images from data URLs and https addresses. */
  readonly showsImages?: boolean;
}

/** A page of client/webview/ in a view or a tab, under a strict content security policy. */
export class WebviewPage<Outgoing extends Message, Incoming extends Message> {
  private readonly subscriptions: vscode.Disposable[] = [];
  private disposed = false;

  constructor(
    context: Context,
    private readonly host: WebviewHost,
    { name, onReady, handlers, showsImages = false }: PageOptions<Incoming>,
  ) {
    const panel = 'viewColumn' in host ? host : undefined;
    const common: Handlers<CommonMessage> = { ready: onReady, reveal: ({ location }) => reveal(location, panel) };
    const receive = (message: CommonMessage | Incoming) =>
      message.kind in common ? dispatch(common, message as CommonMessage) : dispatch(handlers, message as Incoming);
    const { webview } = host;
    const folder = context.asset('dist/webview');
    this.keep(webview.onDidReceiveMessage((message: Incoming) => context.attempt(() => receive(message))));
    host.onDidDispose(() => {
      this.disposed = true;
      vscode.Disposable.from(...this.subscriptions).dispose();
    });
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
    webview.html = html(
      webview.cspSource,
      webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString(),
      showsImages,
    );
  }

  get isVisible(): boolean {
    return !this.disposed && this.host.visible;
  }

  /** A page that is hidden or closed misses the message. */
  post(message: Outgoing): void {
    if (this.isVisible) void this.host.webview.postMessage(message);
  }

  /** Disposes of these when the view or tab closes. */
  keep(...disposables: vscode.Disposable[]): void {
    this.subscriptions.push(...disposables);
  }
}

function html(ownFiles: string, bundle: string, showsImages: boolean): string {
  const nonce = randomBytes(18).toString('base64');
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${ownFiles}`,
    `font-src ${ownFiles}`,
    ...(showsImages ? ['img-src data: https:'] : []),
  ];
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>KnowCI</title>
    <link rel="stylesheet" href="${bundle}.css">
  </head>
  <body><script nonce="${nonce}" src="${bundle}.js"></script></body>
</html>`;
}
