import * as vscode from 'vscode';
import type { BuildIdentity, Excerpt, FromDashboard, Target, ToDashboard } from '../../../protocol/dashboard';
import type { Change } from '../../../protocol/results';
import {
  buildDetails,
  cancelBuild,
  currentLocation,
  storedText,
  type DashboardAddress,
} from '../../../protocol/workspace';
import type { Context } from '../../context';
import { reveal } from '../../reveal';
import { WebviewPage, type WebviewHost } from '../../webview-page';
import { saveAndBuild } from '../build-commands';
import { freeze } from '../freeze';
import { createDashboard } from '../set-up-commands';
import { excerpt } from './excerpt';
import { openChange } from './stored-texts';

const changesWithExcerpt = 10;

/** The extension's side of one dashboard, in the side panel or in a tab. */
export class DashboardPage {
  shown: DashboardAddress | undefined;
  /** Kept until the page says that it shows it, since a page that is still loading misses messages. */
  private wanted: Target | undefined;
  /** Answers may overtake each other, and only the one to the latest question counts. */
  private loading: BuildIdentity | undefined;
  private readonly page: WebviewPage<ToDashboard, FromDashboard>;

  constructor(
    private readonly context: Context,
    host: WebviewHost,
  ) {
    const { server, wikis } = context;
    const execute = (command: string) => () => vscode.commands.executeCommand(command);
    this.page = new WebviewPage<ToDashboard, FromDashboard>(context, host, {
      name: 'dashboard',
      onReady: () => {
        this.postOverview();
        if (this.wanted) this.show(this.wanted);
      },
      handlers: {
        shown: ({ address }) => {
          this.shown = address;
          if (address.root === this.wanted?.root) this.wanted = undefined;
          wikis.use(address.root);
        },
        load: async ({ identity }) => {
          this.loading = identity;
          const details = await server.send(buildDetails, identity);
          const changes = details?.changes.slice(0, changesWithExcerpt) ?? [];
          const excerpts = await Promise.all(changes.map((change) => this.excerptOf(identity.root, change)));
          if (identity === this.loading)
            this.page.post({ kind: 'build', identity, details, excerpts: excerpts.flat() });
        },
        run: ({ address }) => saveAndBuild(context, address),
        cancel: ({ address }) => server.send(cancelBuild, address),
        freeze: ({ address: { root, dashboard }, prune }) => freeze(context, root, { dashboard, prune }),
        openPlace: async ({ build, place }) => {
          const location = await server.send(currentLocation, { ...build, ...place });
          if (!location) throw new Error(`${place.file} no longer exists.`);
          await reveal(location);
        },
        openChange: ({ build, change }) => openChange(build, change),
        createDashboard: ({ root }) => createDashboard(context, root),
        createWiki: execute('knowci.createWiki'),
        openFolder: execute('vscode.openFolder'),
        restartServer: execute('knowci.restartServer'),
        showLog: execute('knowci.showLog'),
      },
    });
    const post = () => this.postOverview();
    this.page.keep(wikis.onDidChange(post), vscode.window.onDidChangeActiveTextEditor(post));
  }

  show(target: Target): void {
    this.wanted = target;
    this.page.post({ kind: 'show', target });
  }

  private postOverview(): void {
    const { wikis } = this.context;
    this.page.post({
      kind: 'overview',
      overview: {
        phase: wikis.phase,
        wikis: wikis.all,
        hasFolder: Boolean(vscode.workspace.workspaceFolders?.length),
        activeRoot: wikis.containing(vscode.window.activeTextEditor?.document.uri)?.root,
      },
    });
  }

  private async excerptOf(root: string, change: Change): Promise<Excerpt[]> {
    const read = async (id?: string) => (id === undefined ? '' : this.context.server.send(storedText, { root, id }));
    const [before, after] = await Promise.all([read(change.before), read(change.after)]);
    return before === null || after === null ? [] : [excerpt(change.file, before, after)];
  }
}
