/** What the commands that read a wiki's pages have in common. Load it with `import()`: it brings the whole core. */
import { installedTests } from '../ci/installed-tests';
import { placeOf } from '../ci/reports/report';
import { pacer } from '../runtime/pause';
import { articleAt } from '../wiki/articles';
import { blockIdsOf } from '../wiki/blocks';
import { codesPoint } from '../wiki/codes';
import { diagnosticsOf } from '../wiki/diagnostics';
import { contentOf } from '../wiki/inputs';
import { whenReady } from '../wiki/memo/background';
import type { Wiki } from '../wiki/memo/query';
import { pagesOf } from '../wiki/pages';
import { SETTINGS_FILE } from '../wiki/settings';
import { requireEndpointOntologies } from './choose-ontology';
import { CallError } from './exit';
import type { ReportSource } from './output';
import type { Progress } from './terminal';

/** A run on the wrong folder must not pass for want of anything to fail. */
export function requirePages(wiki: Wiki, root: string): void {
  if (pagesOf(wiki).length > 0) return;
  throw new CallError(
    `${root} has no pages. Pages are the .txt files directly in a wiki folder, and .wiki, .knowwe and .jspwiki files at any depth.`,
  );
}

/** A setting that is dropped may be the one that would have failed the run. */
export async function requireValidSettings(wiki: Wiki): Promise<void> {
  const errors = (await whenReady(() => diagnosticsOf(wiki, SETTINGS_FILE))).filter(
    // A broken plugin spoils only what uses it.
    ({ severity, code }) => severity === 'error' && !code.startsWith('extension/'),
  );
  if (errors.length > 0)
    throw new CallError(errors.map((error) => `${placeOf(error) ?? ''}: ${error.message}`).join('\n'));
}

/** The first question about a wiki's blocks would read every page in one go, with no progress and deaf to Ctrl-C. */
export async function readPages(wiki: Wiki, progress: Progress, signal?: AbortSignal): Promise<void> {
  const pages = pagesOf(wiki);
  const pace = pacer();
  for (const [index, { file }] of pages.entries()) {
    if (signal?.aborted) return;
    await whenReady(() => blockIdsOf(wiki, file));
    progress.update('Reading pages', index + 1, pages.length);
    await pace();
  }
  await whenReady(() => requireEndpointOntologies(wiki));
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
