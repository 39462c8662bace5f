/** A build as a JSPWiki page, for people who read the wiki in a browser. */
import type { Finding, Status } from '../../../protocol/results';
import { cleanName } from '../../wiki/names';
import { oneLine } from './harmless';
import type { ReportContext, ReportedBuild, ReportedTest, Subjects } from './report';
import {
  brokenSince,
  buildTitle,
  dateOf,
  duration,
  groupsOf,
  markOf,
  omitted,
  shownLimit,
  tally,
  testFacts,
  testLine,
} from './wording';

const statusColors: Readonly<Record<Status, string>> = {
  success: 'green',
  skipped: 'gray',
  warning: 'darkorange',
  failure: 'crimson',
  aborted: 'gray',
  error: 'crimson',
};

export function wikiPage({ builds }: Subjects['build'], context: ReportContext): string {
  return `${builds.flatMap((build) => paragraphs(build, context)).join('\n\n')}\n`;
}

/** Entities, because the tilde hides nothing from KnowWE's own markups. The text must not start a line. */
function text(words: string): string {
  return oneLine(words).replace(
    /[&%[\]{}|~\\<>]|([_'])(?=\1)|(?<=([_']))\2|^[_']|[_']$/g,
    (sign) => `&#${sign.charCodeAt(0)};`,
  );
}

const badge = (status: Status): string => `%%(color:${statusColors[status]})__${status}__/%`;

/** A link, unless the name holds a character that means something in one, or a server would look for another. */
function pageLink(name: string): string {
  return cleanName(name) === name && /^\p{L}(?:[\p{L}\p{N}(),+=.-]| (?! ))*$/u.test(name) ? `[${name}]` : text(name);
}

function paragraphs(build: ReportedBuild, context: ReportContext): string[] {
  const forecast = build.number > 0 ? `, forecast ${build.forecast}%` : '';
  const since = brokenSince(build);
  const facts = `${tally(build.tests)} (${dateOf(build.date)}, ${duration(build.durationMs)}${forecast}).`;
  return [
    `!!! ${text(buildTitle(build))}`,
    `Status: ${badge(build.status)}. ${text(since ? `${facts} ${since}.` : facts)}`,
    ...groupsOf(build.tests).flatMap(({ title, tests }) => [
      `!! ${text(title ?? 'Tests')}`,
      tests.flatMap((test) => testItems(test, context)).join('\n'),
    ]),
    ...changeParagraphs(build),
  ];
}

function testItems(test: ReportedTest, { pageIn }: ReportContext): string[] {
  const describe = ({ file, range, object, message }: Finding): string => {
    const page = file === undefined ? undefined : pageIn(file)?.name;
    const place = page === undefined ? text(file ?? object ?? '') : pageLink(page);
    return `${place}${range ? `, line ${range.start.line + 1}` : ''}${place && ': '}${text(message)}`;
  };
  const items = [
    test.note && text(test.note),
    ...test.findings.slice(0, shownLimit).map((finding) => {
      const mark = markOf(finding);
      return describe(finding) + (mark ? ` __${mark}__` : '');
    }),
    omitted(test.totalFindings, 'finding'),
    ...(test.fixed ?? [])
      .slice(0, shownLimit)
      .map((finding) => `__Fixed:__ ${describe({ ...finding, range: undefined })}`),
  ];
  return [
    `* ${badge(test.status)} {{${text(testLine(test))}}} (${testFacts(test)})`,
    ...items.flatMap((item) => (item ? [`** ${item}`] : [])),
  ];
}

function changeParagraphs({ changes }: ReportedBuild): string[] {
  if (changes.length === 0) return [];
  const rows = changes.slice(0, shownLimit).map(({ kind, page, addedLines, removedLines, author }) => {
    const name = kind === 'removed' ? text(page) : pageLink(page);
    return `| ${name} | ${kind} | +${addedLines} -${removedLines} | ${text(author)}`;
  });
  const rest = omitted(changes.length, 'change');
  return ['!! Changes', ['|| Page || Change || Lines || Author', ...rows].join('\n'), ...(rest ? [rest] : [])];
}
