/** One file that needs no script and no network. */
import type { Status } from '../../../protocol/results';
import { excerptReader, type ExcerptReader } from './excerpt';
import { style } from './html-style';
import type { ReportContext, ReportedBuild, ReportedTest, Subjects } from './report';
import {
  brokenSince,
  buildTitle,
  dateOf,
  duration,
  findingLine,
  groupsOf,
  markOf,
  omitted,
  placeOf,
  shownLimit,
  statusSigns,
  tally,
  testFacts,
  testLine,
} from './wording';
import { Markup, markup } from './xml';

export function html({ builds }: Subjects['build'], context: ReportContext): string {
  const excerptOf = excerptReader(context);
  return markup`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${builds.map((build) => `${buildTitle(build)}: ${build.status}`).join(', ')}</title>
<style>${new Markup(style)}</style>
</head>
<body>
<main>${builds.map((build) => article(build, excerptOf, context))}</main>
<footer>KnowCI ${context.version}</footer>
</body>
</html>
`.source;
}

const badge = (status: Status): Markup =>
  markup`<span class="badge ${status}"><span aria-hidden="true">${statusSigns[status]}</span> ${status}</span>`;

function article(build: ReportedBuild, excerptOf: ExcerptReader, context: ReportContext): Markup {
  const fact = (name: string, value: string): Markup => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`;
  const since = brokenSince(build);
  const groups = groupsOf(build.tests).map(
    ({ title, tests }) => markup`
<h2>${title ?? 'Tests'}</h2>
<div class="card">${tests.map((test) => testBlock(test, excerptOf, context))}</div>`,
  );
  return markup`
<article>
<header class="${build.status}">
<h1>${buildTitle(build)} ${badge(build.status)}</h1>
<dl>${[
    fact('Result', tally(build.tests)),
    fact('Started', dateOf(build.date)),
    fact('Duration', duration(build.durationMs)),
    build.number > 0 && fact('Forecast', `${build.forecast}%`),
  ]}</dl>${since && markup`<p>${since}.</p>`}
</header>${groups}${build.changes.length > 0 && changeTable(build)}
</article>
`;
}

function testBlock(test: ReportedTest, excerptOf: ExcerptReader, context: ReportContext): Markup {
  const head = markup`${badge(test.status)} <code>${testLine(test)}</code> <span class="facts">${testFacts(test)}</span>`;
  const rest = omitted(test.totalFindings, 'finding');
  const items = [
    ...(test.note ? [markup`<li class="message">${test.note}</li>`] : []),
    ...test.findings.slice(0, shownLimit).map((finding) => findingItem(finding, excerptOf, context)),
    ...(rest ? [markup`<li class="more">${rest}</li>`] : []),
    ...(test.fixed ?? [])
      .slice(0, shownLimit)
      .map(
        (finding) =>
          markup`<li><span class="badge success">fixed</span> ${findingLine({ ...finding, range: undefined })}</li>`,
      ),
  ];
  return items.length === 0
    ? markup`\n<div class="test head">${head}</div>`
    : markup`\n<details class="test" open><summary class="head">${head}</summary><ul>${items}</ul></details>`;
}

function findingItem(
  finding: ReportedTest['findings'][number],
  excerptOf: ExcerptReader,
  { pageIn }: ReportContext,
): Markup {
  const excerpt = excerptOf(finding);
  const mark = markOf(finding);
  const page = (finding.file === undefined ? undefined : pageIn(finding.file)?.name) ?? finding.object;
  return markup`
<li class="${finding.frozen ? 'frozen' : finding.status}"><div>${[
    page !== undefined && markup`<strong>${page}</strong> `,
    markup`<span class="place">${placeOf(finding)}</span> `,
    mark && markup`<span class="badge ${mark}">${mark}</span>`,
  ]}</div><div class="message">${finding.message}</div>${[
    excerpt &&
      markup`<pre><span>${excerpt.line}</span>${excerpt.before}<mark>${excerpt.marked}</mark>${excerpt.after}</pre>`,
    finding.related?.map((other) => markup`<div class="place">see ${placeOf(other)}: ${other.message}</div>`),
  ]}</li>`;
}

function changeTable({ changes }: ReportedBuild): Markup {
  const rows = changes.slice(0, shownLimit).map(
    ({ page, kind, addedLines, removedLines, author }) => markup`
<tr><td>${page}</td><td>${kind}</td><td><ins>+${addedLines}</ins> <del>−${removedLines}</del></td><td>${author}</td></tr>`,
  );
  const rest = omitted(changes.length, 'change');
  return markup`
<h2>Changes</h2>
<div class="card"><table>
<thead><tr><th scope="col">Page</th><th scope="col">Change</th><th scope="col">Lines</th><th scope="col">Author</th></tr></thead>
<tbody>${rows}</tbody>
</table></div>${rest && markup`<p class="more">${rest}</p>`}`;
}
