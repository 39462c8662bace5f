/** What the commands that read a wiki's pages have in common. Load it with `import()`: it brings the whole core. */
import { installedTests } from '../ci/installed-tests';
import { findingLine } from '../ci/reports/wording';
import { openWiki } from '../host/open-wiki';
import { pacer } from '../runtime/pause';
import { articleAt } from '../wiki/articles';
import { blockIdsOf } from '../wiki/blocks';
import { codesPoint } from '../wiki/codes';
import { diagnosticsOf } from '../wiki/diagnostics';
import { contentOf } from '../wiki/inputs';
import { whenReady } from '../wiki/memo/background';
import type { Database } from '../wiki/memo/database';
import type { Wiki } from '../wiki/memo/query';
import { pagesOf } from '../wiki/pages';
import { locate, type Place } from '../wiki/places';
import { SETTINGS_FILE } from '../wiki/settings';
import { requireEndpointOntologies } from './choose-ontology';
import { CallError } from './exit';
import type { ReportSource } from './output';
import { Progress, say } from './terminal';

/** Opens a wiki that has pages, and closes it after the work. */
export async function withWiki<T>(root: string, work: (wiki: Database) => Promise<T>): Promise<T> {
  const wiki = openWiki(root);
  try {
    requirePages(wiki, root);
    return await work(wiki);
  } finally {
    wiki.dispose();
  }
}

/** A run on the wrong folder must not pass for want of anything to fail. */
export function requirePages(wiki: Wiki, root: string): void {
  if (pagesOf(wiki).length > 0) return;
  throw new CallError(
    `${root} has no pages. Pages are the .txt files directly in a wiki folder, and .wiki, .knowwe and .jspwiki files at any depth.`,
  );
}

/** For a result that passes for the wiki's data: a setting that is dropped may be the one that would change it. */
export async function requireValidSettings(wiki: Wiki): Promise<void> {
  const errors = await settingsErrors(wiki);
  if (errors.length > 0) throw new CallError(errors.join('\n'));
}

export async function warnOfInvalidSettings(wiki: Wiki): Promise<void> {
  for (const error of await settingsErrors(wiki)) say(error);
}

async function settingsErrors(wiki: Wiki): Promise<string[]> {
  const diagnostics = await whenReady(() => diagnosticsOf(wiki, SETTINGS_FILE));
  // A broken plugin spoils only what uses it.
  const errors = diagnostics.filter(({ severity, code }) => severity === 'error' && !code.startsWith('extension/'));
  return errors.map((error) => findingLine(error));
}

/** The first question about a wiki's blocks would read every page in one go, with no progress and deaf to Ctrl-C. */
export async function readPages(wiki: Wiki, goingOn?: Progress, signal?: AbortSignal): Promise<void> {
  const progress = goingOn ?? new Progress();
  const pages = pagesOf(wiki);
  const pace = pacer();
  for (const [index, { file }] of pages.entries()) {
    if (signal?.aborted) return;
    await whenReady(() => blockIdsOf(wiki, file));
    progress.update('Reading pages', index + 1, pages.length);
    await pace();
  }
  if (!goingOn) progress.clear();
  await whenReady(() => requireEndpointOntologies(wiki));
}

/** `file:line:column: message`. */
export function placedLine(wiki: Wiki, { message, place }: { message: string; place?: Place }): string {
  return findingLine({ message, ...(place && locate(wiki, place)) });
}

export function reportSource(wiki: Wiki, root: string): ReportSource {
  return {
    root,
    explain: (id) =>
      wiki.registry.all(codesPoint).find((code) => code.id === id)?.explanation ??
      installedTests(wiki).get(id)?.description,
    pageIn(file) {
      const name = file === SETTINGS_FILE ? file : articleAt(wiki, file)?.name;
      return name === undefined ? undefined : { name, text: contentOf(wiki, file)?.text ?? '' };
    },
  };
}
