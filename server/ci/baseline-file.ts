/** The file of accepted findings: a line with its format, then one JSON object a line, sorted. */
import { compareText } from '../runtime/collections';
import { contentOf, type Content } from '../wiki/inputs';
import { query, sameData } from '../wiki/memo/query';
import type { Place } from '../wiki/places';

export const BASELINE_FILE = 'knowci-baseline.jsonl';

const FORMAT = 1;

export interface BaselineEntry {
  readonly dashboard: string;
  readonly file?: string;
  readonly test: string;
  /** Those after the test object, so that a wider or narrower selection keeps its entries. */
  readonly arguments?: readonly string[];
  readonly object: string;
  readonly status: 'warning' | 'failure';
  readonly message: string;
  /** The text of the line, which tells equal findings apart. */
  readonly line?: string;
}

export interface Baseline {
  /** Empty where there is a fault. */
  readonly entries: readonly BaselineEntry[];
  readonly fault?: { readonly message: string; readonly place: Place };
}

export const baselineOf = query((wiki): Baseline => readBaseline(contentOf(wiki, BASELINE_FILE)), sameData);

function readBaseline(content: Content | undefined): Baseline {
  if (!content) return { entries: [] };
  const faulty = (message: string, start = 0, end = 0): Baseline => ({
    entries: [],
    fault: { message, place: { file: BASELINE_FILE, start, end } },
  });
  if (content.fault) return faulty(`${BASELINE_FILE} cannot be read. ${content.fault.message}`);
  const entries: BaselineEntry[] = [];
  let start = 0;
  for (const [index, line] of content.text.split('\n').entries()) {
    const data = parsed(line);
    if (index > 0 && isEntry(data)) entries.push(data);
    else {
      const fault = index === 0 ? faultInHead(line, data) : faultInLine(line, index + 1);
      if (fault !== undefined) return faulty(fault, start, start + line.length);
    }
    start += line.length + 1;
  }
  return { entries };
}

function parsed(line: string): Partial<Record<string, unknown>> {
  try {
    return Object(JSON.parse(line)) as Record<string, unknown>;
  } catch {
    return {};
  }
}

function faultInHead(line: string, { format }: Partial<Record<string, unknown>>): string | undefined {
  if (format === FORMAT) return undefined;
  if (typeof format === 'number' && format > FORMAT)
    return `${BASELINE_FILE} has format ${format}, and this KnowCI reads format ${FORMAT}. Update KnowCI.`;
  return damaged(line, 1, `must be {"format":${FORMAT}}`);
}

function faultInLine(line: string, number: number): string | undefined {
  return line.trim() === '' ? undefined : damaged(line, number, 'is not a frozen finding');
}

function damaged(line: string, number: number, fault: string): string {
  const cause = /^(?:<{7}|={7}|>{7})/.test(line) ? 'is left from a merge conflict' : fault;
  return `Line ${number} of ${BASELINE_FILE} ${cause}. Mend it, or delete the file and freeze again.`;
}

function isEntry(data: Partial<Record<string, unknown>>): data is Record<string, unknown> & BaselineEntry {
  const { dashboard, file = '', test, arguments: given = [], object, status, message, line = '' } = data;
  return (
    Array.isArray(given) &&
    [dashboard, file, test, object, message, line, ...(given as unknown[])].every((one) => typeof one === 'string') &&
    (status === 'warning' || status === 'failure')
  );
}

const FIELDS: (keyof BaselineEntry)[] = [
  'dashboard',
  'file',
  'test',
  'arguments',
  'object',
  'status',
  'message',
  'line',
];

export function baselineText(entries: readonly BaselineEntry[]): string {
  const lines = entries.map((entry) => JSON.stringify(entry, FIELDS)).sort(compareText);
  return `${[JSON.stringify({ format: FORMAT }), ...lines].join('\n')}\n`;
}
