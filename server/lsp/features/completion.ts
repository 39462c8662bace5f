import {
  CompletionItemKind as Kind,
  CompletionItemTag,
  CompletionTriggerKind,
  InsertTextFormat,
  type CompletionItem,
} from 'vscode-languageserver';
import type { CompletionHint } from '../../../protocol/completion';
import { complete, TRIGGERS } from '../../assist/completion/complete';
import type { Piece, Suggestion, SuggestionKind } from '../../assist/completion/suggestion';
import { describe } from '../../assist/documentation/describe';
import type { Subject } from '../../assist/documentation/documentation';
import type { LineIndex } from '../../markup/text';
import { linesOf } from '../../wiki/inputs';
import { whenReady } from '../../wiki/memo/background';
import type { Context, Feature } from '../context';
import { markupContent } from '../markup-content';

const KINDS: Readonly<Record<SuggestionKind, Kind>> = {
  page: Kind.File,
  heading: Kind.Reference,
  attachment: Kind.File,
  package: Kind.Module,
  prefix: Kind.Module,
  class: Kind.Class,
  property: Kind.Property,
  individual: Kind.Constant,
  question: Kind.Field,
  questionnaire: Kind.Struct,
  solution: Kind.Event,
  flowchart: Kind.Function,
  value: Kind.EnumMember,
  name: Kind.Reference,
  markup: Kind.Snippet,
  annotation: Kind.Property,
  function: Kind.Function,
  keyword: Kind.Keyword,
  variable: Kind.Variable,
};

interface ItemData extends CompletionHint {
  readonly uri: string;
  readonly about?: Subject;
}

export const completion: Feature = (context) => {
  const { connection, client } = context;
  connection.onCompletion(({ textDocument: { uri }, position, context: cause }) =>
    whenReady(() => {
      const page = context.article(uri);
      if (!page) return null;
      const { live } = page.session;
      const triggered = cause !== undefined && cause.triggerKind !== CompletionTriggerKind.Invoked;
      const suggestions = complete(live, page.file, context.offsetIn(page, position), triggered);
      const items = suggestions.map((one, rank) => itemOf(context, one, rank, uri, linesOf(live, page.file)));
      return { isIncomplete: items.length > 0, items };
    }),
  );
  connection.onCompletionResolve((item) =>
    whenReady(() => {
      const data = item.data as ItemData | undefined;
      const session = data && context.article(data.uri)?.session;
      const documentation = session && data.about ? describe(session.live, data.about) : [];
      if (!session || documentation.length === 0) return item;
      const formats = client.textDocument?.completion?.completionItem?.documentationFormat;
      return { ...item, documentation: markupContent(documentation, session, formats) };
    }),
  );
  return { completionProvider: { triggerCharacters: TRIGGERS, resolveProvider: true } };
};

function itemOf(
  { client }: Context,
  suggestion: Suggestion,
  rank: number,
  uri: string,
  lines: LineIndex,
): CompletionItem {
  const { label, kind, detail, insert = label, filter, gap, about, deprecated, continues } = suggestion;
  const abilities = client.textDocument?.completion?.completionItem;
  const isSnippet = typeof insert !== 'string' && abilities?.snippetSupport === true;
  const newText = typeof insert === 'string' ? insert : isSnippet ? snippetOf(insert) : insert.map(defaultOf).join('');
  return {
    label,
    kind: KINDS[kind],
    ...(abilities?.labelDetailsSupport ? { labelDetails: { description: detail } } : { detail }),
    sortText: String(rank).padStart(3, '0'),
    filterText: filter === label ? undefined : filter,
    textEdit: { range: lines.range(gap), newText },
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : undefined,
    tags: deprecated ? [CompletionItemTag.Deprecated] : undefined,
    data: { uri, about, continues } satisfies ItemData,
  };
}

function defaultOf(piece: Piece): string {
  return typeof piece === 'string' ? piece : 'stop' in piece ? piece.stop : (piece.choices[0] ?? '');
}

/** A lone empty stop is the final one, since an editor suggests nothing by itself while it is in a snippet. */
function snippetOf(pieces: readonly Piece[]): string {
  const escaped = (text: string, special = /[\\$}]/g): string => text.replace(special, '\\$&');
  const stops = pieces.filter((piece) => typeof piece !== 'string').length;
  let number = 0;
  const parts = pieces.map((piece) => {
    if (typeof piece === 'string') return escaped(piece);
    number++;
    if ('choices' in piece) return `\${${number}|${piece.choices.map((one) => escaped(one, /[\\,|]/g)).join(',')}|}`;
    return piece.stop === '' ? `\${${stops === 1 ? 0 : number}}` : `\${${number}:${escaped(piece.stop)}}`;
  });
  return parts.join('');
}
