/** Our diagnostics and findings as the protocol's. */
import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Diagnostic, Related } from '../../protocol/results';
import { ciCodes } from '../ci/codes';
import { groupBy, unique } from '../runtime/collections';
import type { LiveFinding } from './live-findings';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** What a quick fix needs to know. */
export interface DiagnosticData {
  readonly replacement?: string;
  /** The tests that found it. */
  readonly tests?: readonly string[];
}

function identity({ range: { start, end }, message }: Pick<Diagnostic, 'range' | 'message'>): string {
  return `${start.line}:${start.character}-${end.line}:${end.character} ${message}`;
}

/** A finding that only repeats a diagnostic adds its test's name to that one, so that nothing is listed twice. */
export function toDiagnostics(
  diagnostics: readonly Diagnostic[],
  findings: readonly LiveFinding[],
  uriOf: (file: string) => string,
): LspDiagnostic[] {
  const unmerged = groupBy(findings, identity);
  const convert = (
    { range, severity, code, message, related, replacement }: Diagnostic,
    foundBy: readonly LiveFinding[],
  ): LspDiagnostic => {
    const tests = unique(foundBy.map(({ test }) => test));
    const isFrozen = foundBy.length > 0 && foundBy.every(({ frozen }) => frozen);
    const data: DiagnosticData = {
      ...(replacement !== undefined && { replacement }),
      ...(tests.length > 0 && { tests }),
    };
    return {
      range,
      severity: SEVERITIES[severity],
      code,
      source: 'knowci',
      message: tests.length === 0 ? message : `${message} [${tests.join(', ')}${isFrozen ? ', frozen' : ''}]`,
      ...(related && {
        relatedInformation: related.map((one: Related) => ({
          message: one.message,
          location: { uri: uriOf(one.file), range: one.range },
        })),
      }),
      ...(Object.keys(data).length > 0 && { data }),
    };
  };

  const own = diagnostics.map((diagnostic) => {
    const twins = unmerged.get(identity(diagnostic)) ?? [];
    unmerged.delete(identity(diagnostic));
    return convert(diagnostic, twins);
  });
  const fromTests = [...unmerged.values()].flatMap((twins) => {
    const counting = twins.filter(({ frozen }) => !frozen);
    const breaksBuild = counting.some(({ status, mode }) => status !== 'warning' && mode === 'normal');
    const severity = breaksBuild ? 'error' : counting.length > 0 ? 'warning' : 'information';
    return twins.slice(0, 1).map((finding) => convert({ ...finding, code: ciCodes.finding.id, severity }, twins));
  });
  return [...own, ...fromTests];
}
