/** Writes the page that a quick fix proposed. An editor's own edit could not choose the file's encoding. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import type { NewPage } from '../fixes/fix';
import { causeOf } from '../host/system-errors';
import { errorCode } from '../runtime/errors';
import { isPagePath } from '../wiki/pages';
import { settingsOf } from '../wiki/settings';
import type { Context } from './context';

/** The command that takes a `PageOrder`. */
export const CREATE_PAGE = 'knowci.createLinkedPage';

export interface PageOrder extends NewPage {
  readonly root: string;
}

export async function createPage(
  { workspace, connection, client }: Context,
  { root, file, text }: PageOrder,
): Promise<null> {
  const session = workspace.session(root);
  const refusal = (cause: string): Error =>
    new ResponseError(ErrorCodes.InvalidRequest, `Cannot create ${file}: ${cause}.`);
  if (!isPagePath(file) || file.includes('\\')) throw refusal('it would not be a page');
  const isUtf8 = (settingsOf(session.live).encoding ?? 'utf-8').toLowerCase() === 'utf-8';
  const bytes = isUtf8
    ? Buffer.from(text)
    : Buffer.from(
        text.replace(/[\u{100}-\u{10ffff}]/gu, (sign) => `&#${sign.codePointAt(0) ?? 0};`),
        'latin1',
      );
  try {
    writeFileSync(join(session.root, file), bytes, { flag: 'wx' });
  } catch (error) {
    throw refusal(errorCode(error) === 'EEXIST' ? 'there is such a file by now' : causeOf(error));
  } finally {
    session.diskChanged([file]);
  }
  if (client.window?.showDocument?.support)
    await connection.window.showDocument({ uri: session.uriOf(file), takeFocus: true });
  return null;
}
