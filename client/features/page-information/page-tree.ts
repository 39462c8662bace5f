import * as vscode from 'vscode';
import { attachmentAuthorship, pageInformation, pageVersions } from '../../../protocol/page-information';
import type { Context } from '../../context';
import { messageOf } from '../../wording';
import { sectionsOf, tooltipOf, type Row, type ShownPage } from './rows';

const FIRST_LIMIT = 100;

/** Shows the page of the active editor, and stays with it while a diff, an attachment or a preview is active. */
export class PageTree implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<Row[] | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  readonly view: vscode.TreeView<Row>;
  private shown: ShownPage | undefined;
  private limit = FIRST_LIMIT;
  private timer: NodeJS.Timeout | undefined;
  /** Counts the refreshes, so that a late answer to an earlier one is dropped. */
  private round = 0;
  private sections: { readonly row: Row; state: string }[] = [];

  constructor(private readonly context: Context) {
    this.view = vscode.window.createTreeView('knowci.pageInformation', { treeDataProvider: this });
  }

  getChildren(row?: Row): Row[] {
    return row ? [...(row.children ?? [])] : this.sections.map((section) => section.row);
  }

  getTreeItem(row: Row): vscode.TreeItem {
    return Object.assign(new vscode.TreeItem(''), row);
  }

  /** An attachment's author may take a call to git, so it is looked up for the tooltip alone. */
  async resolveTreeItem(item: vscode.TreeItem, { attachment }: Row): Promise<vscode.TreeItem> {
    if (attachment)
      item.tooltip = tooltipOf(
        attachment.name,
        await this.context.server.send(attachmentAuthorship, { uri: attachment.uri }),
      );
    return item;
  }

  showMore(): void {
    this.limit *= 5;
    this.refreshSoon(0);
  }

  /** A hidden view asks the server nothing. */
  refreshSoon(delayMs: number): void {
    clearTimeout(this.timer);
    if (!this.view.visible || this.context.wikis.phase !== 'ready') return;
    this.timer = setTimeout(() => {
      this.refresh(++this.round).catch((error: unknown) =>
        this.context.log.error(`Page information: ${messageOf(error)}`),
      );
    }, delayMs);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.view.dispose();
    this.changed.dispose();
  }

  private async refresh(round: number): Promise<void> {
    const page =
      (await this.ask(vscode.window.activeTextEditor?.document.uri.toString())) ?? (await this.ask(this.shown?.uri));
    if (round !== this.round) return;
    const versions = page?.uri === this.shown?.uri ? this.shown?.versions : undefined;
    if (page?.uri !== this.shown?.uri) this.limit = FIRST_LIMIT;
    this.show(page && { ...page, versions });
    // Typing makes no new version.
    const isEdited = vscode.workspace.textDocuments.some(({ uri, isDirty }) => isDirty && uri.toString() === page?.uri);
    if (!page || (versions && isEdited)) return;
    const found = await this.context.server.send(pageVersions, { uri: page.uri });
    if (round === this.round) this.show({ ...page, versions: found });
  }

  private async ask(uri: string | undefined): Promise<ShownPage | undefined> {
    if (uri === undefined) return undefined;
    const limit = uri === this.shown?.uri ? this.limit : FIRST_LIMIT;
    const information = await this.context.server.send(pageInformation, { uri, limit });
    return information ? { uri, information } : undefined;
  }

  private show(page: ShownPage | undefined): void {
    this.view.description = page?.information.name;
    this.view.message = page ? undefined : 'Open a page to see its links, attachments and versions.';
    this.shown = page;
    this.redraw(page ? sectionsOf(page, this.limit) : []);
  }

  /** The editor loses a click on a row that is being redrawn, so sections that have not changed are left alone. */
  private redraw(rows: readonly Row[]): void {
    const fresh = rows.map((row) => ({ row, state: JSON.stringify(row) }));
    if (fresh.length !== this.sections.length || fresh.some(({ row }, at) => row.id !== this.sections[at]?.row.id)) {
      this.sections = fresh;
      this.changed.fire(undefined);
      return;
    }
    const changed = fresh.flatMap(({ row, state }, at) => {
      const section = this.sections[at];
      if (!section || section.state === state) return [];
      section.state = state;
      return Object.assign(section.row, row);
    });
    if (changed.length > 0) this.changed.fire(changed);
  }
}
