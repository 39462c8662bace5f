import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import {
  drawPicture,
  exportPicture,
  locateElement,
  picturesChanged,
  releasePicture,
  type FromPictureView,
  type PictureAddress,
  type PictureFormat,
  type ToPictureView,
} from '../../../protocol/picture';
import type { Context } from '../../context';
import { askForTarget } from '../../export-target';
import { reveal } from '../../reveal';
import { WebviewPage } from '../../webview-page';
import { inert, messageOf } from '../../wording';

/** Keeps a tab's picture true to the text in the editors. */
export class PicturePanel {
  private readonly view = randomUUID();
  private readonly page: WebviewPage<ToPictureView, FromPictureView>;
  /** The pictures that led to this one, by their templates. */
  private trail: PictureAddress[] = [];
  /** Of what the page shows. */
  private digest: string | undefined;
  private request: vscode.CancellationTokenSource | undefined;

  constructor(
    private readonly context: Context,
    private readonly panel: vscode.WebviewPanel,
    private address: PictureAddress,
  ) {
    const { server, wikis } = context;
    panel.iconPath = context.asset('media/icon.png');
    this.page = new WebviewPage(context, panel, {
      name: 'picture',
      onReady: () => this.go(this.address),
      handlers: {
        open: ({ element }) => this.open(element),
        follow: ({ address }) => {
          this.trail.push(this.address);
          return this.go(address);
        },
        back: () => this.go(this.trail.pop() ?? this.address),
        export: ({ format }) => this.export(format),
      },
    });
    const rootNow = (): string | undefined => wikis.containing(vscode.Uri.parse(this.address.uri))?.root;
    let root = rootNow();
    this.page.keep(
      server.on(picturesChanged, ({ views }) => void (views.includes(this.view) && this.refresh())),
      // The server has started, or the wiki has come or gone.
      wikis.onDidChange(() => {
        if (root !== rootNow()) void this.refresh();
        root = rootNow();
      }),
      new vscode.Disposable(() => {
        this.request?.cancel();
        server.send(releasePicture, { view: this.view }).catch((error: unknown) => context.log.debug(messageOf(error)));
      }),
    );
  }

  show(address: PictureAddress): void {
    this.trail = [];
    this.panel.reveal(undefined, true);
    void this.go(address);
  }

  private go(address: PictureAddress): Promise<void> {
    this.address = address;
    this.digest = undefined;
    return this.refresh();
  }

  private async refresh(): Promise<void> {
    this.request?.cancel();
    if (!this.panel.visible || this.context.wikis.phase === 'starting') return;
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const { address, view } = this;
    this.page.post({ kind: 'drawing' });
    const answer = await this.context.server
      .send(drawPicture, { ...address, view, known: this.digest }, token)
      .catch((error: unknown) => ({
        digest: undefined,
        picture: { kind: 'message', title: 'Graph', heading: 'Drawing failed', advice: messageOf(error) } as const,
      }));
    if (token.isCancellationRequested) return;
    if (!answer) {
      this.page.post({ kind: 'unchanged' });
      return;
    }
    this.digest = answer.digest;
    this.panel.title = answer.picture.title;
    this.page.post({ kind: 'show', address, picture: answer.picture, canGoBack: this.trail.length > 0 });
  }

  private async open(element: number): Promise<void> {
    const location = await this.context.server.send(locateElement, { view: this.view, element });
    if (location) await reveal(location, this.panel);
  }

  private async export(format: PictureFormat): Promise<void> {
    const { base64, warning } = await this.context.server.send(exportPicture, { ...this.address, format });
    const target = await askForTarget(this.context.wikis, {
      page: vscode.Uri.parse(this.address.uri),
      title: this.panel.title,
      formatName: format.toUpperCase(),
      extension: format,
    });
    if (!target) return;
    await vscode.workspace.fs.writeFile(target, Buffer.from(base64, 'base64'));
    if (warning !== undefined) void vscode.window.showWarningMessage(inert(warning));
  }
}
