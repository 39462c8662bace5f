import { type Command } from 'commander';
import type { Change } from '../../../protocol/results';
import type { Subjects } from '../../ci/reports/report';
import type { History } from '../../host/history/history';
import { didYouMean, nearest } from '../../runtime/nearest';
import { listed, quoted } from '../../runtime/words';
import { CallError } from '../exit';
import { positiveNumber, wikiOption } from '../options';
import { addOutputOptions, reporter, type OutputOptions } from '../output';
import { wikiFolder } from '../wiki-folder';

interface Options extends OutputOptions {
  readonly wiki?: string;
  readonly dashboard?: string;
  readonly build?: number;
  readonly limit?: number;
}

export function addHistory(program: Command): void {
  const command = program
    .command('history')
    .description('show past builds and what changed')
    .argument('[dir]', 'the wiki folder')
    .option(...wikiOption)
    .option('--dashboard <name>', 'only this dashboard')
    .option('--build <number>', 'one build, with its findings and the text of its changes', positiveNumber)
    .option('--limit <count>', "only each dashboard's newest builds", positiveNumber);
  addOutputOptions(command, 'history').action(showHistory);
}

async function showHistory(dir: string | undefined, options: Options): Promise<void> {
  const root = wikiFolder(dir, options.wiki);
  const { History } = await import('../../host/history/history');
  const history = new History(root);
  const problem = await history.problem();
  if (problem !== undefined) throw new CallError(problem);
  const stored = await history.dashboards();
  const dashboards = options.dashboard === undefined ? stored : [storedDashboard(options.dashboard, stored)];

  if (options.build === undefined) {
    const report = reporter('history', options);
    const builds = await Promise.all(dashboards.map((name) => overview(history, name, options.limit ?? Infinity)));
    await report({ builds: builds.flat() }, { root });
  } else {
    const report = reporter('pastBuild', options);
    await report({ builds: await pastBuilds(history, dashboards, options.build) }, { root });
  }
}

function storedDashboard(name: string, names: readonly string[]): string {
  const known = names.find((candidate) => candidate.normalize() === name.normalize());
  if (known !== undefined) return known;
  const others = names.length > 0 ? ` It has ${listed(names.map(quoted), 'and')}.` : '';
  throw new CallError(`The history has no dashboard ${quoted(name)}.${didYouMean(nearest(name, names)) || others}`);
}

async function overview(history: History, dashboard: string, limit: number): Promise<Subjects['history']['builds']> {
  const builds = [];
  for (const summary of await history.summaries(dashboard, limit)) {
    builds.push({
      ...summary,
      changes: summary.changeCount > 0 ? await history.changes(dashboard, summary.number) : [],
    });
  }
  return builds;
}

async function pastBuilds(
  history: History,
  dashboards: string[],
  number: number,
): Promise<Subjects['pastBuild']['builds']> {
  const builds = [];
  const ranges: string[] = [];
  for (const dashboard of dashboards) {
    const details = await history.details(dashboard, number);
    if (details) {
      const changes: (Change & { diff?: string })[] = [];
      for (const change of details.changes) changes.push({ ...change, diff: await history.diff(change) });
      builds.push({ ...details, changes });
    } else {
      const kept = await history.summaries(dashboard, Infinity);
      ranges.push(` ${quoted(dashboard)} has ${kept.at(-1)?.number ?? 0} to ${kept[0]?.number ?? 0}.`);
    }
  }
  if (builds.length === 0) throw new CallError(`The history has no build ${number}.${ranges.join('')}`);
  return builds;
}
