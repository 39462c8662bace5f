import { MarkupKind, type MarkupContent } from 'vscode-languageserver';
import type { Documentation } from '../assist/documentation/documentation';
import { markdownOf, plainTextOf } from '../assist/documentation/markdown';
import type { Session } from './session';

/** In Markdown if that is among the editor's formats. */
export function markupContent(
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
