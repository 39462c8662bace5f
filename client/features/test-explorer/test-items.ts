import * as vscode from 'vscode';
import type { TestNode, WikiTests } from '../../../protocol/testing';
import { editorLocation } from '../../reveal';
import { inert } from '../../wording';

interface Entry {
  readonly root: string;
  readonly node: TestNode;
}

/** The Test Explorer's items, kept in step with the server's tree. An item that stays keeps its result. */
export class TestItems {
  private readonly entries = new WeakMap<vscode.TestItem, Entry>();
  private readonly resultRemarks = new WeakMap<vscode.TestItem, string | undefined>();
  private byId = new Map<string, vscode.TestItem>();
  /** The dashboards and the folders of test cases, in the order in which they run. */
  tops: readonly vscode.TestItem[] = [];

  constructor(private readonly controller: vscode.TestController) {}

  update(wikis: readonly WikiTests[]): void {
    this.byId = new Map();
    const entries = wikis.flatMap(({ root, name, tests }) =>
      (wikis.length > 1 ? [{ id: '', label: name, children: tests }] : tests).map((node) => ({ root, node })),
    );
    this.fill(this.controller.items, entries);
    this.tops = wikis.flatMap(({ root, tests }) => tests.flatMap(({ id }) => this.find(root, id) ?? []));
  }

  find(root: string, id: string): vscode.TestItem | undefined {
    return this.byId.get(itemId(root, id));
  }

  addressOf(item: vscode.TestItem): { root: string; id: string } | undefined {
    const entry = this.entries.get(item);
    return entry && { root: entry.root, id: entry.node.id };
  }

  setResultRemark(item: vscode.TestItem, remark: string | undefined): void {
    this.resultRemarks.set(item, remark);
    this.describe(item);
  }

  private describe(item: vscode.TestItem): void {
    item.description = [this.entries.get(item)?.node.remark, this.resultRemarks.get(item)].filter(Boolean).join(', ');
  }

  private fill(collection: vscode.TestItemCollection, entries: readonly Entry[]): void {
    const items = entries.map(({ root, node }, index) => {
      const id = itemId(root, node.id);
      const location = node.location && editorLocation(node.location);
      const known = collection.get(id);
      const item =
        known && known.uri?.toString() === location?.uri.toString()
          ? known
          : this.controller.createTestItem(id, '', location?.uri);
      item.label = inert(node.label);
      item.range = location?.range;
      item.sortText = String(index).padStart(6, '0');
      this.entries.set(item, { root, node });
      this.byId.set(id, item);
      this.describe(item);
      this.fill(
        item.children,
        node.children.map((child) => ({ root, node: child })),
      );
      return item;
    });
    collection.replace(items);
  }
}

function itemId(root: string, id: string): string {
  return `${root} ${id}`;
}

export function childrenOf(item: vscode.TestItem): vscode.TestItem[] {
  return [...item.children].map(([, child]) => child);
}

export function leavesOf(item: vscode.TestItem): vscode.TestItem[] {
  return item.children.size === 0 ? [item] : childrenOf(item).flatMap(leavesOf);
}
