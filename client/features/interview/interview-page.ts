import type * as vscode from 'vscode';
import {
  consult,
  interviewOutdated,
  type BaseAddress,
  type FromInterview,
  type ToInterview,
} from '../../../protocol/interview';
import type { Context } from '../../context';
import { WebviewPage } from '../../webview-page';
import { messageOf } from '../../wording';
import { saveConsultation } from './save-consultation';

/** The extension's side of one interview. The answers live in the page, which keeps them across reloads. */
export function fillInterviewPanel(context: Context, panel: vscode.WebviewPanel, address: BaseAddress): void {
  const { server, wikis } = context;
  const refresh = (): void => {
    if (wikis.phase !== 'starting') page.post({ kind: 'refresh', address });
  };
  const page: WebviewPage<ToInterview, FromInterview> = new WebviewPage<ToInterview, FromInterview>(context, panel, {
    name: 'interview',
    onReady: refresh,
    handlers: {
      consult: async ({ ticket, inquiry }) => {
        try {
          const state = await server.send(consult, { ...address, ...inquiry });
          page.post({ kind: 'state', ticket, state });
          if (state) panel.title = `Try ${state.name}`;
        } catch (error) {
          page.post({ kind: 'failed', ticket, message: messageOf(error) });
        }
      },
      save: ({ answers, suggestedName }) => saveConsultation(context, panel, address, answers, suggestedName),
    },
  });
  panel.iconPath = context.asset('media/icon.png');
  page.keep(
    server.on(interviewOutdated, ({ root }) => {
      if (root === address.root) refresh();
    }),
    wikis.onDidChangePhase(refresh),
  );
}
