import { MarkupKind, type MarkupContent } from 'vscode-languageserver';
import type { Documentation } from '../../assist/documentation/documentation';
import { markdownOf, plainTextOf } from '../../assist/documentation/markdown';
import { hoverAt } from '../../assist/hover';
import { linesOf } from '../../wiki/inputs';
import { whenReady } from '../../wiki/memo/background';
import type { Feature } from '../context';
import type { Session } from '../session';

export const hover: Feature = (context) => {
  const formats = context.client.textDocument?.hover?.contentFormat;
  context.connection.onHover(({ textDocument, position }) =>
    whenReady(() => {
      const page = context.article(textDocument.uri);
      const found = page && hoverAt(page.session.live, page.file, context.offsetIn(page, position));
      if (!found) return null;
      const range = linesOf(page.session.live, page.file).range(found.span);
      return { range, contents: contentOf(found.documentation, page.session, formats) };
    }),
  );
  return { hoverProvider: true };
};

/** In Markdown if that is among the editor's formats. */
export function contentOf(
  documentation: Documentation,
  session: Session,
  formats: readonly MarkupKind[] = [],
): MarkupContent {
  if (!formats.includes(MarkupKind.Markdown)) return { kind: MarkupKind.PlainText, value: plainTextOf(documentation) };
  const value = markdownOf(documentation, {
    ofFile: (file) => session.uriOf(file),
    ofPlace(place) {
      const { uri, range } = session.locationOf(place);
      return `${uri}#L${range.start.line + 1},${range.start.character + 1}`;
    },
  });
  return { kind: MarkupKind.Markdown, value };
}
