import { hoverAt } from '../../assist/hover';
import { linesOf } from '../../wiki/inputs';
import { whenReady } from '../../wiki/memo/background';
import type { Feature } from '../context';
import { markupContent } from '../markup-content';

export const hover: Feature = (context) => {
  const formats = context.client.textDocument?.hover?.contentFormat;
  context.connection.onHover(({ textDocument, position }) =>
    whenReady(() => {
      const page = context.article(textDocument.uri);
      const found = page && hoverAt(page.session.live, page.file, context.offsetIn(page, position));
      if (!found) return null;
      const range = linesOf(page.session.live, page.file).range(found.span);
      return { range, contents: markupContent(found.documentation, page.session, formats) };
    }),
  );
  return { hoverProvider: true };
};
