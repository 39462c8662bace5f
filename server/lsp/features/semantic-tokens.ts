/** Colours a name by what it stands for, which a grammar cannot know. */
import {
  SemanticTokensBuilder,
  SemanticTokensRefreshRequest,
  type Range,
  type SemanticTokens,
} from 'vscode-languageserver';
import { nounOf } from '../../symbols/definitions';
import { occurrencesOf } from '../../symbols/occurrences';
import { linesOf } from '../../wiki/inputs';
import { whenReady } from '../../wiki/memo/background';
import type { Feature } from '../context';
import { refreshAfterChanges } from '../refresh';
import { TOKEN_TYPES, tokenTypeOf } from '../symbol-kinds';

export const semanticTokens: Feature = (context) => {
  const { connection, client } = context;
  refreshAfterChanges(context, SemanticTokensRefreshRequest.method, client.workspace?.semanticTokens?.refreshSupport);

  function tokensIn(uri: string, range?: Range): SemanticTokens {
    const builder = new SemanticTokensBuilder();
    const page = context.article(uri);
    if (!page) return { data: [] };
    const wiki = page.session.live;
    const lines = linesOf(wiki, page.file);
    const wanted = range && lines.span(range);
    let covered = 0;
    for (const one of occurrencesOf(wiki, page.file)) {
      if (one.start < covered || (wanted && (one.end < wanted.start || one.start > wanted.end))) continue;
      const type = tokenTypeOf(nounOf(wiki, one.symbol));
      const { start, end } = lines.range(one);
      if (type < 0 || start.line !== end.line) continue;
      builder.push(start.line, start.character, one.end - one.start, type, Number(one.role === 'definition'));
      covered = one.end;
    }
    return { data: builder.build().data };
  }

  connection.languages.semanticTokens.on(({ textDocument }) => whenReady(() => tokensIn(textDocument.uri)));
  connection.languages.semanticTokens.onRange(({ textDocument, range }) =>
    whenReady(() => tokensIn(textDocument.uri, range)),
  );
  return {
    semanticTokensProvider: {
      legend: { tokenTypes: TOKEN_TYPES, tokenModifiers: ['declaration'] },
      full: true,
      range: true,
    },
  };
};
