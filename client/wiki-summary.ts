import type { Status } from '../protocol/results';
import type { DashboardState, WikiState } from '../protocol/workspace';
import { count, problemCounts, statusIcons, statusWords, worstFirst } from './wording';

export interface WikiSummary {
  readonly icon: string;
  readonly label: string;
  /** The worst among the newest builds of the dashboards; absent during a build and before the first. */
  readonly status?: Status;
  /** The dashboard that most wants looking at. */
  readonly dashboard?: string;
  readonly details: readonly string[];
}

/** A wiki's state in a few words. */
export function summarise(wiki: WikiState): WikiSummary {
  const details = [
    `${wiki.name}: ${count(wiki.pages, 'page')}, ${problemCounts(wiki.errors, wiki.warnings)}`,
    ...wiki.dashboards.map(describe),
  ];
  const running = wiki.dashboards.find((dashboard) => dashboard.running)?.running;
  if (running) {
    const percent = Math.floor((100 * running.done) / Math.max(running.total, 1));
    return { icon: 'sync~spin', label: `Building ${percent}%`, dashboard: running.dashboard, details };
  }
  for (const status of worstFirst) {
    const worst = wiki.dashboards.find(({ builds }) => builds[0]?.status === status);
    if (worst) return { icon: statusIcons[status], label: statusWords[status], status, dashboard: worst.name, details };
  }
  return { icon: 'circle-large-outline', label: 'No build yet', details };
}

function describe({ name, builds: [newest] }: DashboardState): string {
  return `${name}: ${newest ? `${statusWords[newest.status]}, ${count(newest.findingCount, 'finding')}` : 'No build yet'}`;
}
