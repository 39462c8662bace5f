import * as vscode from 'vscode';
import type { CompletionHint } from '../../protocol/completion';
import type { Context } from '../context';

/** Opens the next list after an item that leads to one, for which the protocol has no means. */
export function completion(context: Context): void {
  context.command('suggestNext', async () => {
    await vscode.commands.executeCommand('editor.action.triggerParameterHints');
    // As if by typing, so that an empty list shows nothing.
    await vscode.commands.executeCommand('editor.action.triggerSuggest', { auto: true });
  });
  context.server.middleware.provideCompletionItem = async (document, position, cause, token, next) => {
    const list = await next(document, position, cause, token);
    for (const item of Array.isArray(list) ? list : (list?.items ?? [])) {
      const hint = Reflect.get(item, 'data') as CompletionHint | undefined;
      if (hint?.continues) item.command = { title: 'Suggest', command: 'knowci.suggestNext' };
    }
    return list;
  };
}
