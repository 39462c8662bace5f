import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { FrameLocator, Page } from 'playwright-core';
import { vi } from 'vitest';
import { root } from '../../../scripts/support/project.js';
import { writeFiles } from '../../support/temp-folder';

export const screenshots = join(root, '.cache', 'screenshots');

/** How long any one wait may take. It only ends a test that has failed, so it is generous. */
export const patience = 90_000;

/** Repeats `check` until it stops throwing, and returns its result. */
export const eventually = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: patience, interval: 200 });

export const themes = {
  light: { name: 'Default Light Modern', label: 'Light Modern', selector: '.vs[class*="light_modern"]' },
  dark: { name: 'Default Dark Modern', label: 'Dark Modern', selector: '.vs-dark[class*="dark_modern"]' },
  'high-contrast': { name: 'Default High Contrast', label: 'Dark High Contrast', selector: '.hc-black' },
  'high-contrast-light': { name: 'Default High Contrast Light', label: 'Light High Contrast', selector: '.hc-light' },
};
export type Theme = keyof typeof themes;

/** The limit of one attempt at a step that is repeated, because a starting workbench may take the focus away. */
const attempt = { timeout: 5000 };

/** A VS Code window, operated as a user would. File paths are relative to the workspace. */
export class Workbench {
  constructor(
    readonly page: Page,
    private readonly folder: string,
  ) {}

  path(file: string) {
    return join(this.folder, file);
  }

  read(file: string) {
    return readFileSync(this.path(file), 'utf8');
  }

  /** Changes a file behind the editor's back. */
  write(file: string, content: string | Uint8Array) {
    writeFiles(this.folder, { [file]: content });
  }

  /** The active text editor; in a diff editor, both of its sides. */
  get editor() {
    return this.page.locator('.editor-group-container.active .editor-instance');
  }

  get activeTab() {
    return this.page.locator('.editor-group-container.active .tab.active');
  }

  /** Runs a command by its title in the palette, such as "KnowCI: Run CI build". Waits until it is offered. */
  palette(title: string) {
    return this.quickOpen(`>${title}`, title);
  }

  /** Chooses an entry of the quick pick that is open. */
  async pick(label: string, options?: { timeout: number }) {
    const rows = this.page.locator('.quick-input-list .monaco-list-row', { hasText: label });
    await rows.first().waitFor(options);
    const exact = rows.filter({ has: this.page.locator('.label-name').getByText(label, { exact: true }) });
    await ((await exact.count()) ? exact : rows).first().click({ ...options, noWaitAfter: true });
  }

  /** Opens a file and focuses it, with the cursor at a line and column (from 1) if they are given. */
  async open(file: string, line?: number, column = 1) {
    await this.quickOpen(this.path(file) + (line ? `:${line}:${column}` : ''), basename(file));
    await this.activeTab.filter({ hasText: basename(file) }).waitFor();
    await this.editor.locator('.monaco-editor.focused').waitFor();
  }

  /** Types key by key into whatever has the focus. */
  type(text: string) {
    return this.page.keyboard.type(text);
  }

  /** Presses keys in turn, in Playwright's spelling: "ControlOrMeta+End", "Enter". */
  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Saves the active editor, which must have been changed, and waits until that is done. */
  async save() {
    await this.activeTab.and(this.page.locator('.dirty')).waitFor();
    await this.palette('File: Save');
    await this.activeTab.and(this.page.locator(':not(.dirty)')).waitFor();
  }

  /** Where the cursor is, from 1, as the status bar shows it. */
  async cursor() {
    const text = await this.page.locator('[id="status.editor.selection"]').innerText();
    const [line, column] = text.match(/\d+/g)?.map(Number) ?? [];
    return { line, column };
  }

  squiggles(severity: 'error' | 'warning' | 'info' | 'hint') {
    return this.editor.locator(`.squiggly-${severity}`);
  }

  /** Shows the Problems panel, and returns its rows with that text. */
  async problems(hasText?: string | RegExp) {
    const panel = this.page.locator('.markers-panel');
    if (!(await panel.isVisible())) await this.palette('View: Focus Problems');
    await panel.waitFor();
    return panel.locator('.monaco-list-row:has(.marker-icon)', { hasText });
  }

  statusItem(hasText: string | RegExp) {
    return this.page.locator('.statusbar-item', { hasText });
  }

  notification(hasText: string | RegExp) {
    return this.page.locator('.notification-toast', { hasText });
  }

  /** Shows a view container of the activity bar, by its title. */
  async showSidePanel(title: string) {
    const tab = this.page.locator('.activitybar').getByRole('tab', { name: title });
    if ((await tab.getAttribute('aria-selected')) !== 'true') await tab.click();
  }

  /** Waits for a visible webview in a side panel or an editor tab. `selector` tells several apart by their content. */
  webview(place: 'view' | 'editor', selector = 'body > *'): Promise<FrameLocator> {
    const isView = '[src*="purpose=webviewView"]';
    const frames = this.page.locator(`iframe.webview.ready${place === 'view' ? isView : `:not(${isView})`}:visible`);
    return eventually(async () => {
      for (const frame of await frames.all()) {
        const name = await frame.getAttribute('name', attempt);
        const content = this.page.frameLocator(`iframe[name="${name}"]`).frameLocator('#active-frame');
        if (await content.locator(selector).count()) return content;
      }
      throw new Error(`No visible ${place} webview holds "${selector}".`);
    });
  }

  async setTheme(theme: Theme) {
    await this.palette('Preferences: Color Theme');
    await this.page.getByPlaceholder('Select Color Theme').fill(themes[theme].label);
    await this.pick(themes[theme].label);
    await this.page.locator(`.monaco-workbench${themes[theme].selector}`).waitFor();
  }

  /** Writes .cache/screenshots/<name>.png, and returns its path. */
  async screenshot(name: string) {
    const path = join(screenshots, `${name}.png`);
    await this.page.screenshot({ path });
    return path;
  }

  /** The list is filled when it opens, so an entry that is still missing needs a new try. */
  private quickOpen(query: string, label: string) {
    const input = this.page.locator('.quick-input-box input');
    return eventually(async () => {
      if (await input.isVisible()) await input.press('Escape', attempt);
      await this.page.keyboard.press('F1');
      await input.fill(query, attempt);
      await this.pick(label, attempt);
    });
  }
}
