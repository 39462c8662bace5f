import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { quietSettings, startCodeServer } from '../../../scripts/support/code-server.js';
import { root } from '../../../scripts/support/project.js';
import { packExtension } from '../../../scripts/support/vsix.js';
import { writeFiles } from '../../support/temp-folder';
import { launchBrowser } from './browser';
import { patience, screenshots, themes, Workbench, type Theme } from './workbench';
import { createWorkspace, type WorkspaceOptions } from './workspace';

export { eventually, type Workbench } from './workbench';

export type Options = WorkspaceOptions & {
  theme?: Theme;
  /** Opens the workspace in Restricted Mode. */
  restricted?: boolean;
  settings?: Record<string, unknown>;
  viewport?: { width: number; height: number };
};

const testSettings = {
  ...quietSettings,
  'security.workspace.trust.startupPrompt': 'never',
  'editor.acceptSuggestionOnEnter': 'off',
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'workbench.reduceMotion': 'on',
  'git.openRepositoryInParentFolders': 'never',
  'terminal.integrated.gpuAcceleration': 'off',
};

/** Each run starts by building dist/ anew, so this packs once a run. */
function packedExtension() {
  const cache = join(root, '.cache', 'e2e');
  const folder = join(cache, String(fs.statSync(join(root, 'dist')).mtimeMs));
  const packed = fs.existsSync(folder) && fs.readdirSync(folder)[0];
  if (packed) return join(folder, packed);
  fs.rmSync(cache, { recursive: true, force: true });
  return packExtension(folder);
}

/**
 * Runs in the browser. Each webview of VS Code 1.100 installs a service worker under its own id. On the desktop each has
 * an origin to itself, but code-server has one for all, so of two that load together one may wait for ever for a worker
 * that the other has replaced, before any extension's page is read. Without the id they share one worker.
 */
function shareServiceWorker() {
  if (!location.pathname.endsWith('/webview/browser/pre/index.html')) return;
  const encode = encodeURI;
  globalThis.encodeURI = (uri) => encode(uri.replace(/^(service-worker\.js\?.*)&id=[^&]*/, '$1'));
}

/**
 * Opens real VS Code, with the packed extension, on a temporary copy of a workspace. Call it inside a test: all is
 * closed when that test ends. A breach of a content security policy fails the test, and a failed test leaves a
 * screenshot and the logs in .cache/screenshots/failed/.
 */
export async function openVsCode(options: Options): Promise<Workbench> {
  const { theme = 'light', restricted, viewport = { width: 1400, height: 900 } } = options;
  // Vitest runs these hooks last to first, and each of them even if one throws.
  const temporary = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'knowci-e2e-')));
  onTestFinished(() => fs.rmSync(temporary, { recursive: true, force: true, maxRetries: 10 }));

  const [folder, profile] = [join(temporary, 'wiki'), join(temporary, 'profile')];
  const workspace = createWorkspace(folder, options);
  const password = randomUUID();
  const settings = { ...testSettings, 'workbench.colorTheme': themes[theme].name, ...options.settings };
  const server = await startCodeServer({ profile, vsix: packedExtension(), password, settings, restricted });
  onTestFinished(server.stop);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport, locale: 'en-US' });
  page.setDefaultTimeout(patience);
  await page.context().addInitScript(shareServiceWorker);
  const messages: string[] = [];
  page.on('console', (message) => messages.push(`${message.type()}: ${message.text()}`));
  page.on('pageerror', (error) => messages.push(`uncaught: ${error.stack}`));

  onTestFinished(async ({ task }) => {
    const breaches = messages.filter((message) => /Content.Security.Policy/i.test(message));
    if (task.result?.state === 'fail' || breaches.length > 0) {
      const evidence = join(screenshots, 'failed', task.name.replace(/\W+/g, '-').slice(0, 80));
      fs.rmSync(evidence, { recursive: true, force: true });
      writeFiles(evidence, { 'browser.log': messages.join('\n'), 'code-server.log': server.output() });
      if (fs.existsSync(join(profile, 'logs'))) fs.cpSync(join(profile, 'logs'), evidence, { recursive: true });
      console.error(`A screenshot and the logs are in ${evidence}`);
      await page.screenshot({ path: join(evidence, 'screenshot.png') });
    }
    expect(breaches, 'breaches of a content security policy').toEqual([]);
  });

  const url = server.urlFor(workspace);
  await page.request.post(new URL('login', url).href, { form: { password }, maxRedirects: 0 });
  await page.goto(url);
  await page.locator(`.monaco-workbench${themes[theme].selector}`).waitFor();
  await page.locator('.explorer-folders-view, .explorer-viewlet').first().waitFor();
  return new Workbench(page, folder);
}
