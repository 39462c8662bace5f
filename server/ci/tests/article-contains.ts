import type { Span } from '../../markup/text';
import { TOO_DEEP } from '../../runtime/java-regex';
import { Pattern } from '../../runtime/pattern';
import { quoted } from '../../runtime/words';
import { checkReadable } from '../../wiki/checks/files';
import { textOf } from '../../wiki/inputs';
import { placeInFile } from '../../wiki/places';
import { factsOf } from '../../wiki/page-facts';
import { articleKind } from '../objects';
import { findingFor } from '../problem-findings';
import { TestStopped, type TestDefinition } from '../test';

export const articleContains: TestDefinition = {
  name: 'ArticleContains',
  description: "Fails for each place in the page's source that has the text. Dashboards are not searched.",
  object: articleKind,
  parameters: [
    { name: 'text', type: 'text', description: 'Matches as it stands, and as a regular expression if it is one.' },
  ],
  run(wiki, { key: file }, call) {
    const unreadable = checkReadable(wiki, file);
    if (unreadable.length > 0) return unreadable.map((found) => findingFor(file, found, 'error'));
    const wanted = call.arguments.text('text') ?? '';
    const pattern = call.arguments.pattern('text');
    const note = pattern ? undefined : noteOnPlainSearch(wanted);
    const text = textOf(wiki, file);
    const hits = [...occurrences(text, wanted), ...(pattern?.findAll(text) ?? [])];
    if (hits.length === 0) return { findings: [], note };
    const dashboards = factsOf(wiki, file).blocks.filter(({ block }) => block.markup === 'CIDashboard');
    const findings = withoutOverlaps(hits)
      .filter((hit) => !dashboards.some(({ start, end }) => hit.start >= start && hit.start < end))
      .map((hit) => ({
        message: `The page contains ${quoted(text.slice(hit.start, hit.end))}.`,
        place: placeInFile(file, hit),
      }));
    return { findings, note };
  },
};

/** A text such as `a[b` is meant as it stands. One that is only too deep to read is not, and would pass unsearched. */
function noteOnPlainSearch(text: string): string {
  const fault = Pattern.problemWith(text) ?? '';
  if (fault === TOO_DEEP) throw new TestStopped(`${quoted(text)} cannot be searched for: ${fault}.`);
  return `${quoted(text)} was searched for only as it stands. It is not a regular expression: ${fault}.`;
}

function occurrences(text: string, wanted: string): Span[] {
  const spans: Span[] = [];
  for (let start = text.indexOf(wanted); start >= 0; start = text.indexOf(wanted, start + wanted.length)) {
    spans.push({ start, end: start + wanted.length });
  }
  return spans;
}

function withoutOverlaps(spans: Span[]): Span[] {
  const kept: Span[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start || b.end - a.end))
    if (span.start >= (kept.at(-1)?.end ?? 0)) kept.push(span);
  return kept;
}
