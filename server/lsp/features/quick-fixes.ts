import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import { quoted } from '../../runtime/words';
import type { Feature } from '../context';
import type { DiagnosticData } from '../to-diagnostics';

/** Offers the replacement that a diagnostic comes with: a near miss, or today's name for an old one. */
export const quickFixes: Feature = ({ connection }) => {
  connection.onCodeAction(({ textDocument: { uri }, context }) =>
    context.diagnostics.flatMap((diagnostic): CodeAction | [] => {
      const newText =
        diagnostic.source === 'knowci' ? (diagnostic.data as DiagnosticData | undefined)?.replacement : undefined;
      if (newText === undefined) return [];
      const edit = { changes: { [uri]: [{ range: diagnostic.range, newText }] } };
      return {
        title: `Change to ${quoted(newText)}`,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        isPreferred: true,
        edit,
      };
    }),
  );
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
};
