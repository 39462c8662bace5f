import { groupBy } from '../../runtime/collections';
import { counted } from '../../runtime/words';
import { aligned } from './columns';
import { oneLine } from './harmless';
import type { ReportContext, Subjects } from './report';
import { dateOf, duration, statusSigns } from './wording';
import { changeLines, indented, joined, paintFor } from './text-parts';

const changesShown = 5;

export function historyText({ builds }: Subjects['history'], { colors }: ReportContext): string {
  if (builds.length === 0) return 'No builds yet. "knowci build" runs the first.\n';
  const dashboards = [...groupBy(builds, (build) => build.dashboard)].map(([dashboard, builds]) => {
    const rows = aligned(
      builds.map((build) => [
        `${statusSigns[build.status]} #${build.number}`,
        build.status,
        oneLine(dateOf(build.date)),
        duration(build.durationMs),
        counted(build.findingCount, 'finding') + (build.frozenCount ? `, ${build.frozenCount} frozen` : ''),
      ]),
    );
    const lines = builds.flatMap(({ status, changes, number }, index) => {
      const cells = rows[index] ?? [];
      const more = changes.length - changesShown;
      return [
        `${paintFor(status, colors)(cells.slice(0, 2).join('  '))}  ${colors.dim(cells.slice(2).join('  '))}`,
        ...indented(changeLines(changes.slice(0, changesShown), colors), 4),
        ...indented(more > 0 ? [colors.dim(`and ${more} more; see --build ${number}`)] : [], 4),
      ];
    });
    const forecast = colors.dim(`forecast ${builds[0]?.forecast ?? 0}%`);
    return joined([`${colors.bold(oneLine(dashboard))}  ${forecast}`, ...indented(lines, 2)]);
  });
  return dashboards.join('\n');
}
