import { syntaxCodes } from './codes';
import { explainUnknownMarkup, startsLikeStyle, type Dialect } from './dialect';
import { problem } from './problem';
import type { Source } from './source';
import { sliceAt, type Span } from './text';
import type { StyleOpener, Token } from './tokens';

/**
 * Decides which `%%word` marks are styles: those that are closed or have a style's name. The rest, and closers with
 * nothing to close, become the text that a server shows for them.
 */
export function pairStyles(tokens: readonly Token[], source: Source, dialect: Dialect): Token[] {
  const asText = ({ start, end }: Span, value = source.text.slice(start, end)): Token => ({
    type: 'node',
    node: { kind: 'text', start, end, value },
  });
  const paired = [...tokens];
  const open: { opener: StyleOpener; index: number }[] = [];
  tokens.forEach((token, index) => {
    if (token.type === 'style') open.push({ opener: token, index });
    else if (token.type === 'style-end' && !open.pop()) {
      paired[index] = source.text[token.start] === '/' ? asText(token) : asText(token, '');
    }
  });

  const implicitEnds = new Map<number, Token>();
  for (const { opener, index } of open) {
    const { name } = opener;
    const code = name.text === 'prettify' ? codeAfter(tokens, index) : undefined;
    if (code) {
      // KnowWE takes `%%prettify` and its code as one piece, with or without a closer.
      implicitEnds.set(code.index, { type: 'style-end', start: code.end, end: code.end });
    } else if (opener.style.css || name.text === '' || startsLikeStyle(name.text)) {
      const message = 'This style is not closed with /%, so it runs to the end of the page.';
      source.problems.push(problem(syntaxCodes.unclosedStyle, { start: opener.start, end: name.end }, message));
    } else {
      paired[index] = asText(opener);
      const word = sliceAt(name.start, /^[\p{L}\p{N}_-]+/u.exec(name.text)?.[0] ?? name.text);
      if (!leadsLine(tokens, index) || dialect.markups.has(word.text.toLowerCase())) continue;
      const { message, suggestion } = explainUnknownMarkup(word.text, dialect);
      source.problems.push(problem(syntaxCodes.unknownMarkup, word, message, suggestion));
    }
  }
  return implicitEnds.size === 0
    ? paired
    : paired.flatMap((token, index) => [token, implicitEnds.get(index) ?? []].flat());
}

function isSpace(token: Token | undefined): boolean {
  return (
    token?.type === 'continuation' ||
    (token?.type === 'node' && token.node.kind === 'text' && token.node.value.trim() === '')
  );
}

function leadsLine(tokens: readonly Token[], index: number): boolean {
  let before = index - 1;
  while (isSpace(tokens[before])) before--;
  return before < 0 || tokens[before]?.type === 'line-end';
}

function codeAfter(tokens: readonly Token[], opener: number): { index: number; end: number } | undefined {
  let index = opener + 1;
  while (isSpace(tokens[index]) || tokens[index]?.type === 'line-end' || tokens[index]?.type === 'blank-line') index++;
  const token = tokens[index];
  return token?.type === 'node' && token.node.kind === 'preformatted' ? { index, end: token.node.end } : undefined;
}
