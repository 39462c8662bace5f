/** Offers the fixes for problems and findings. */
import { CodeActionKind, type CodeAction, type Diagnostic, type TextEdit } from 'vscode-languageserver';
import { replacementTitle, type Fix } from '../../fixes/fix';
import { fixesFor } from '../../fixes/fixes';
import { ignoreFinding } from '../../fixes/ignore-finding';
import { addTo } from '../../runtime/collections';
import { unratedProblemsOf } from '../../wiki/diagnostics';
import { lineEndOf } from '../../wiki/encoding';
import { bytesOf, linesOf } from '../../wiki/inputs';
import { whenReady } from '../../wiki/memo/background';
import { sameData } from '../../wiki/memo/query';
import type { Feature } from '../context';
import { CREATE_PAGE, createPage, type PageOrder } from '../create-page';
import { findingsBehind, FREEZE_FINDING, newEntriesFor, type SquiggleAddress } from '../finding-actions';
import { encodingFault } from '../stored-encoding';
import type { DiagnosticData } from '../to-diagnostics';
import type { WikiFile } from '../workspace';

/** Editors ask at each move of the cursor, and a selection may span thousands of problems. */
const MAX_DIAGNOSTICS = 20;

export const quickFixes: Feature = (context) => {
  const { connection, workspace } = context;

  connection.onCodeAction(async ({ textDocument: { uri }, context: { diagnostics } }) => {
    const actions: CodeAction[] = [];
    for (const diagnostic of diagnostics.filter(({ source }) => source === 'knowci').slice(0, MAX_DIAGNOSTICS)) {
      const found = workspace.find(uri);
      const own = found ? await whenReady(() => actionsIn(found, uri, diagnostic)) : [];
      const all = [...replacementAction(uri, diagnostic), ...own];
      const preferred = all.find(({ isPreferred }) => isPreferred);
      for (const action of all)
        actions.push({
          ...action,
          kind: CodeActionKind.QuickFix,
          diagnostics: [diagnostic],
          isPreferred: action === preferred,
        });
    }
    return actions;
  });
  context.commands.set(CREATE_PAGE, ([order]) => createPage(context, order as PageOrder));
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
};

/** A near miss, or today's name for an old one. It needs no wiki around the document. */
function replacementAction(uri: string, { data, range }: Diagnostic): CodeAction[] {
  const newText = (data as DiagnosticData | undefined)?.replacement;
  if (newText === undefined) return [];
  return [{ title: replacementTitle(newText), isPreferred: true, edit: { changes: { [uri]: [{ range, newText }] } } }];
}

async function actionsIn(found: WikiFile, uri: string, diagnostic: Diagnostic): Promise<CodeAction[]> {
  const { session, file } = found;
  const wiki = session.live;
  const { range, code } = diagnostic;
  const message = typeof diagnostic.message === 'string' ? diagnostic.message : diagnostic.message.value;
  const lines = linesOf(wiki, file);
  const problem = unratedProblemsOf(wiki, file).find(
    (one) => one.code.id === code && sameData(lines.range(one), range),
  );
  const squiggle: SquiggleAddress = { uri, range, message };
  const findings = findingsBehind(found, squiggle);
  const fixes = [
    ...(problem ? await fixesFor(wiki, { ...problem, file }) : []),
    ...findings.flatMap((one) =>
      one.ignore === undefined ? [] : ignoreFinding(wiki, { ...one, name: one.test }, one.ignore),
    ),
  ];
  // The page may have changed while the fixes were worked out.
  if (linesOf(wiki, file) !== lines) return [];
  // Dashboards that share a template would each offer the same line.
  const distinct = new Map(fixes.map((fix) => [JSON.stringify([fix.edits, fix.newPage]), fix]));
  const actions = [...distinct.values()]
    .filter(({ edits }) => edits.every((edit) => encodingFault(session, edit.file, edit.text) === undefined))
    .map((fix) => toAction(found, fix));
  const title = 'Freeze this finding';
  const freeze = { title, command: { title, command: FREEZE_FINDING, arguments: [squiggle] } };
  return newEntriesFor(session, findings).length > 0 ? [...actions, freeze] : actions;
}

function toAction({ session, file }: WikiFile, { title, edits, newPage, isPreferred }: Fix): CodeAction {
  const withLineEndsOf = (model: string, text: string): string =>
    text.replaceAll('\n', lineEndOf(bytesOf(session.live, model)));
  if (newPage) {
    const order: PageOrder = { root: session.uri, file: newPage.file, text: withLineEndsOf(file, newPage.text) };
    return { title, command: { title, command: CREATE_PAGE, arguments: [order] } };
  }
  const changes = new Map<string, TextEdit[]>();
  for (const edit of edits) {
    const range = linesOf(session.live, edit.file).range(edit);
    addTo(changes, session.uriOf(edit.file), { range, newText: withLineEndsOf(edit.file, edit.text) });
  }
  return { title, isPreferred, edit: { changes: Object.fromEntries(changes) } };
}
