import * as vscode from 'vscode';
import { MessageType, ShowMessageNotification, type ShowMessageParams } from 'vscode-languageclient/node';
import type { Notification } from '../../protocol/requests';
import type { Context } from '../context';
import { inert } from '../wording';

const showMessage: Notification<ShowMessageParams> = ShowMessageNotification.type;

/** The server's messages quote a wiki's names, in which a notification would find links, even to commands. */
export function serverMessages(context: Context): void {
  context.keep(
    context.server.on(showMessage, ({ type, message }) => {
      if (type === MessageType.Error) void vscode.window.showErrorMessage(inert(message));
      else if (type === MessageType.Warning) void vscode.window.showWarningMessage(inert(message));
      else void vscode.window.showInformationMessage(inert(message));
    }),
  );
}
