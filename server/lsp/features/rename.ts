/** Renames the symbol at the cursor, and follows a page or an attachment whose file is renamed. */
import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type FileRename,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { addTo } from '../../runtime/collections';
import { quoted } from '../../runtime/words';
import type { Renaming } from '../../symbols/rename/baseline';
import { companionMoves, renamedBy, requireRoom } from '../../symbols/rename/moves';
import { RenameRefused, type Move, type RenamePlan } from '../../symbols/rename/plan';
import { requireOwnName } from '../../symbols/rename/refusals';
import { planFileRename, planRename } from '../../symbols/rename/rename';
import type { SymbolOf } from '../../symbols/symbol';
import { articleAt } from '../../wiki/articles';
import { headingNodesOf } from '../../wiki/headings';
import { entriesOf, textOf, VERSIONS_FOLDER } from '../../wiki/inputs';
import { whenReady } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import type { Feature } from '../context';
import { nameAtCursor, type NameAtCursor } from '../cursor';
import { baselineEdit, checkedEdit, fileRenames, merged, type CheckedEdit } from '../rename-edit';
import type { Session } from '../session';

export const rename: Feature = (context) => {
  const { connection, workspace, client } = context;
  const abilities = client.workspace?.workspaceEdit;
  const canMoveFiles = abilities?.resourceOperations?.includes('rename') ?? false;
  /** An editor announces the moves of our own edit as it does the user's, and they must not be followed twice. */
  let isOwnMove: ((session: Session, move: Move) => boolean) | undefined;

  const warn = (message: string): void =>
    void connection
      .sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message })
      .catch(workspace.report);

  function asEdit(changes: CheckedEdit['changes']): WorkspaceEdit {
    if (abilities?.documentChanges || canMoveFiles) return { documentChanges: changes };
    return {
      changes: Object.fromEntries(
        changes.flatMap((one) =>
          'edits' in one ? [[one.textDocument.uri, one.edits.filter((edit) => 'newText' in edit)]] : [],
        ),
      ),
    };
  }

  connection.onPrepareRename((params) =>
    refusing(() => {
      const { session, file, symbols, occurrence } = requireName(nameAtCursor(context, params));
      const wiki = session.live;
      requireOwnName(wiki, symbols);
      const { symbol, start, end } = occurrence;
      const written = textOf(wiki, file).slice(start, end);
      const placeholder =
        symbol.kind === 'test-case' ? written : symbol.kind === 'heading' ? titleOfHeading(wiki, symbol) : symbol.name;
      return { range: session.locationOf({ file, start, end }).range, placeholder };
    }),
  );

  connection.onRenameRequest((params) =>
    refusing(async () => {
      const { session, symbols } = requireName(nameAtCursor(context, params));
      const plan = await whenReady(() => planRename(withFreshListings(session), symbols, params.newName));
      if (plan.moves.length > 0 && !canMoveFiles) throw new RenameRefused('This editor cannot rename files.');
      const { changes, sideEffects } = await checkedEdit(workspace, session, plan);
      isOwnMove = recogniser(session, plan);
      if (sideEffects.length > 0) warn(sideEffects.join(' '));
      return asEdit([...changes, ...baselineEdit(session, [plan]), ...fileRenames(session, plan.moves)]);
    }),
  );

  async function follow(
    { oldUri, newUri }: FileRename,
    all: readonly FileRename[],
    followed: Map<Session, Renaming[]>,
  ): Promise<CheckedEdit['changes']> {
    const [source, target] = [workspace.find(oldUri), workspace.find(newUri)];
    if (!source || source.session !== target?.session) return [];
    const { session } = source;
    const move = { from: source.file, to: target.file };
    const renamed = renamedBy(session.live, move);
    if (!renamed) return [];
    const wiki = withFreshListings(session);
    const isOwn = isOwnMove?.(session, move);
    isOwnMove = undefined;
    if (isOwn) return [];
    const { symbol, name } = renamed;
    try {
      const wanted = symbol.kind === 'page' ? companionMoves(wiki, symbol, move.to) : [];
      requireRoom(wiki, wanted);
      const companions = canMoveFiles
        ? wanted.filter(({ from }) => all.every((other) => workspace.find(other.oldUri)?.file !== from))
        : [];
      const renaming = { symbols: [symbol], name, moves: [...wanted, move] };
      if (name === symbol.name) {
        addTo(followed, session, renaming);
        return fileRenames(session, companions);
      }
      const plan = await whenReady(() => planFileRename(wiki, symbol, name, renaming.moves));
      const { changes, sideEffects } = await checkedEdit(workspace, session, plan);
      if (sideEffects.length > 0) warn(sideEffects.join(' '));
      addTo(followed, session, renaming);
      return [...changes, ...fileRenames(session, companions)];
    } catch (error) {
      if (!(error instanceof RenameRefused)) throw error;
      warn(`Only the file of ${quoted(symbol.name)} is renamed, and nothing that refers to it. ${error.message}`);
      return [];
    }
  }

  connection.workspace.onWillRenameFiles(async ({ files }) => {
    const changes: CheckedEdit['changes'] = [];
    const followed = new Map<Session, Renaming[]>();
    for (const file of files) changes.push(...(await follow(file, files, followed)));
    for (const [session, renamings] of followed) changes.push(...baselineEdit(session, renamings));
    return changes.length > 0 ? asEdit(merged(changes)) : null;
  });

  return {
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    workspace: {
      fileOperations: { willRename: { filters: [{ scheme: 'file', pattern: { glob: '**/*', matches: 'file' } }] } },
    },
  };
};

function requireName(name: NameAtCursor | undefined): NameAtCursor {
  if (!name) throw new RenameRefused('There is no name here that can be renamed.');
  return name;
}

async function refusing<T>(answer: () => T | Promise<T>): Promise<T> {
  try {
    return await whenReady(answer);
  } catch (error) {
    throw error instanceof RenameRefused ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}

function titleOfHeading(wiki: Wiki, { file, anchor, name }: SymbolOf<'heading'>): string {
  return headingNodesOf(wiki, file).find((heading) => heading.anchor === anchor)?.node.title.text ?? name;
}

/** A watcher may lag, and none looks into the folder of versions. */
function withFreshListings({ live }: Session): Session['live'] {
  for (const folder of ['', VERSIONS_FOLDER]) live.invalidate(entriesOf, folder);
  return live;
}

/** The plan is being applied if its text edits have been made; a plan that was turned down has left no trace. */
function recogniser(planned: Session, { edits, moves }: RenamePlan): (session: Session, move: Move) => boolean {
  const pages = moves.length > 0 ? [...edits.keys()].filter((file) => articleAt(planned.live, file)) : [];
  const texts = pages.map((file) => [file, textOf(planned.live, file)] as const);
  return (session, { from, to }) =>
    session === planned &&
    moves.some((move) => move.from === from && move.to === to) &&
    texts.some(([file, text]) => textOf(session.live, file) !== text);
}
