/** Turns a rename's plan into the edit that an editor applies. */
import { join } from 'node:path';
import { Range, RenameFile, TextDocumentEdit, type WorkspaceEdit } from 'vscode-languageserver';
import { BASELINE_FILE, baselineOf, baselineText } from '../ci/baseline-file';
import { groupBy } from '../runtime/collections';
import { pacer } from '../runtime/pause';
import { quoted } from '../runtime/words';
import { renamedEntry, type Renaming } from '../symbols/rename/baseline';
import { RenameRefused, type Move, type RenamePlan } from '../symbols/rename/plan';
import { tryRename } from '../symbols/rename/trial';
import { titleOf } from '../wiki/articles';
import { linesOf, textOf } from '../wiki/inputs';
import type { Session } from './session';
import { encodingFault } from './stored-encoding';
import { uriOf } from './uris';
import type { Workspace } from './workspace';

export interface CheckedEdit {
  readonly changes: NonNullable<WorkspaceEdit['documentChanges']>;
  readonly sideEffects: readonly string[];
}

/** The plan's text edits, once they have passed their trial. Throws RenameRefused. */
export async function checkedEdit(workspace: Workspace, session: Session, plan: RenamePlan): Promise<CheckedEdit> {
  const wiki = session.live;
  const texts = [...plan.edits.keys()].map((file) => [file, textOf(wiki, file)] as const);
  await requireEncodable(session, plan);
  const sideEffects = await tryRename(wiki, plan);
  const changed = texts.find(([file, text]) => textOf(wiki, file) !== text);
  if (changed) throw new RenameRefused(`${quoted(titleOf(wiki, changed[0]))} has changed meanwhile. Try again.`);
  const changes = [...plan.edits].map(([file, edits]) => {
    const uri = session.uriOf(file);
    return TextDocumentEdit.create(
      { uri, version: workspace.documents.get(uri)?.version ?? null },
      edits.map((edit) => ({ range: linesOf(wiki, file).range(edit), newText: edit.text })),
    );
  });
  return { changes, sideEffects };
}

/** One edit for all renamings, since the file is kept sorted. Made twice, it has the same result. */
export function baselineEdit(session: Session, renamings: readonly Renaming[]): TextDocumentEdit[] {
  const wiki = session.live;
  const { entries } = baselineOf(wiki);
  const newText = baselineText(
    entries.map((entry) => renamings.reduce((one, next) => renamedEntry(wiki, one, next), entry)),
  );
  if (newText === baselineText(entries)) return [];
  const range = Range.create(0, 0, textOf(wiki, BASELINE_FILE).split('\n').length, 0);
  return [TextDocumentEdit.create({ uri: session.uriOf(BASELINE_FILE), version: null }, [{ range, newText }])];
}

export function fileRenames(session: Session, moves: readonly Move[]): RenameFile[] {
  return moves.map(({ from, to }) =>
    RenameFile.create(session.uriOf(from), uriOf(join(session.root, to)), { overwrite: false }),
  );
}

/** Several renames' changes as one: all were worked out from the same texts and paths. */
export function merged(changes: CheckedEdit['changes']): CheckedEdit['changes'] {
  const byUri = groupBy(
    changes.filter((change) => 'edits' in change),
    ({ textDocument }) => textDocument.uri,
  );
  return [
    ...[...byUri.values()].map((all) => all.reduce((a, b) => ({ ...a, edits: [...a.edits, ...b.edits] }))),
    ...changes.filter((change) => !('edits' in change)),
  ];
}

async function requireEncodable(session: Session, { edits }: RenamePlan): Promise<void> {
  const pause = pacer();
  for (const [file, list] of edits) {
    const fault = encodingFault(session, file, list.map(({ text }) => text).join(''));
    if (fault !== undefined) throw new RenameRefused(fault);
    await pause();
  }
}
