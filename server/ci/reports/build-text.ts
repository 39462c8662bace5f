import type { Colors } from 'picocolors/types';
import { excerptReader, type ExcerptReader } from './excerpt';
import { harmless, oneLine } from './harmless';
import type { ReportContext, ReportedBuild, ReportedTest, Subjects } from './report';
import {
  brokenSince,
  buildTitle,
  dateOf,
  duration,
  findingLine,
  groupsOf,
  omitted,
  placeOf,
  pruningAdvice,
  shownLimit,
  statusSigns,
  tally,
  testFacts,
  testLine,
} from './wording';
import { changeLines, excerptLines, indented, joined, messageLines, paintFor, relatedLines } from './text-parts';

export function buildText({ builds }: Subjects['build'], context: ReportContext): string {
  const excerptOf = excerptReader(context);
  return builds.map((build) => joined(buildLines(build, excerptOf, context.colors))).join('\n');
}

function buildLines(build: ReportedBuild, excerptOf: ExcerptReader, colors: Colors): string[] {
  const paint = paintFor(build.status, colors);
  const tests = groupsOf(build.tests).flatMap(({ title, tests }) => {
    const lines = tests.flatMap((test) => testLines(test, excerptOf, colors));
    return title === undefined ? lines : [colors.bold(oneLine(title)), ...indented(lines, 2)];
  });
  const changes =
    build.changes.length > 0 ? ['', colors.bold('Changes'), ...indented(changeLines(build.changes, colors), 2)] : [];
  const forecast = build.number > 0 ? `, forecast ${build.forecast}%` : '';
  const since = brokenSince(build);
  const advice = pruningAdvice(build);
  return [
    `${colors.bold(oneLine(buildTitle(build)))}  ${colors.dim(oneLine(dateOf(build.date)))}`,
    '',
    ...indented([...tests, ...changes], 2),
    '',
    `${colors.bold(paint(build.status.toUpperCase()))}  ${tally(build.tests)}${colors.dim(` (${duration(build.durationMs)}${forecast})`)}`,
    ...(since ? [oneLine(`${since}.`)] : []),
    ...(advice ? [advice] : []),
  ];
}

function testLines(test: ReportedTest, excerptOf: ExcerptReader, colors: Colors): string[] {
  const paint = paintFor(test.status, colors);
  const findings = test.findings.slice(0, shownLimit).flatMap((finding) => {
    const place = placeOf(finding) ?? finding.object;
    const head = place === undefined ? '' : `${colors.bold(oneLine(place))}: `;
    if (finding.frozen) return messageLines(head, finding.message, colors.cyan(' (frozen)'));
    return [
      ...messageLines(head, finding.message, finding.isNew ? colors.magenta(' (new)') : ''),
      ...excerptLines(excerptOf(finding), paintFor(finding.status, colors), colors),
      ...relatedLines(finding.related, colors),
    ];
  });
  const fixed = test.fixed ?? [];
  const remarks = [omitted(test.totalFindings, 'finding'), omitted(fixed.length, 'fixed finding')];
  const details = [
    ...(test.note ? harmless(test.note).split('\n') : []),
    ...findings,
    // Without a position: it would point into a text that has changed since.
    ...fixed
      .slice(0, shownLimit)
      .map(
        (finding) => `${colors.green('fixed')} ${colors.dim(oneLine(findingLine({ ...finding, range: undefined })))}`,
      ),
    ...remarks.flatMap((remark) => (remark ? [colors.dim(remark)] : [])),
  ];
  const status = test.status === 'success' ? '' : `${paint(test.status)}  `;
  return [
    `${paint(statusSigns[test.status])} ${oneLine(testLine(test))}  ${status}${colors.dim(testFacts(test))}`,
    ...indented(details, 4),
  ];
}
