/** Syntax errors in CSS. Names of properties and their values are not judged, since browsers keep adding to them. */
import parse from 'css-tree/parser';
import { tokenize, tokenTypes } from 'css-tree/tokenizer';
import type { Span } from '../../../markup/text';

export interface CssFault extends Span {
  readonly message: string;
}

const { AtKeyword, BadString, BadUrl, Colon, Comment, Semicolon, WhiteSpace } = tokenTypes;
const { LeftCurlyBracket, RightCurlyBracket } = tokenTypes;

const CLOSERS = new Map([
  [tokenTypes.Function, ')'],
  [tokenTypes.LeftParenthesis, ')'],
  [tokenTypes.LeftSquareBracket, ']'],
  [LeftCurlyBracket, '}'],
]);

interface Token extends Span {
  readonly type: number;
  readonly text: string;
}

/** `declarations` is what a `style` attribute holds. */
export function cssFaults(css: string, form: 'sheet' | 'declarations'): CssFault[] {
  const tokens: Token[] = [];
  tokenize(css, (type, start, end) => {
    // The tokenizer steps past the end after an escape there.
    if (type !== WhiteSpace) tokens.push({ type, start, end: Math.min(end, css.length), text: css.slice(start, end) });
  });
  // After a bracket or a quote that is left open, all else would be a false lead.
  const unbalanced = firstUnbalanced(tokens);
  return unbalanced ? [unbalanced] : checkStatements(css, tokens, form);
}

function fault({ start, end }: Span, message: string): CssFault {
  return { start, end, message };
}

function firstUnbalanced(tokens: readonly Token[]): CssFault | undefined {
  const open: Token[] = [];
  const unclosed = (token: Token): CssFault => fault(token, 'the bracket is not closed');
  for (const token of tokens) {
    const { type, text } = token;
    if (type === BadString || (type === tokenTypes.String && (text.length < 2 || text.at(-1) !== text[0])))
      return fault(token, 'the quote is not closed');
    if (type === BadUrl || (type === tokenTypes.Url && !text.endsWith(')')))
      return fault(token, 'the address needs quotes and a closing bracket');
    if (type === Comment && !/^..[^]*\*\/$/.test(text))
      return fault({ ...token, end: token.start + 2 }, 'the comment is not closed');
    if (CLOSERS.has(type)) open.push(token);
    else if (/^[)\]}]$/.test(text)) {
      const opener = open.pop();
      if (opener && CLOSERS.get(opener.type) === text) continue;
      return opener && text === '}' ? unclosed(opener) : fault(token, 'the bracket closes nothing');
    }
  }
  const last = open.at(-1);
  return last && unclosed(last);
}

/** Cuts the text into selectors and declarations itself, because the parser takes most nested rules for errors. */
function checkStatements(css: string, tokens: readonly Token[], form: 'sheet' | 'declarations'): CssFault[] {
  const faults: CssFault[] = [];
  let statement: Token[] = [];
  let blocks = 0;
  let brackets = 0;
  const finish = (opensBlock: boolean): void => {
    const [first] = statement;
    const span = { start: first?.start ?? 0, end: statement.at(-1)?.end ?? 0 };
    const isFree = !first || first.type === AtKeyword || (first.text.startsWith('--') && statement[1]?.type === Colon);
    if (isFree) return;
    if (opensBlock && form === 'declarations') faults.push(fault(span, 'a style takes declarations, not rules'));
    else if (opensBlock) faults.push(...parseFaults(css, span, 'selectorList'));
    else if (blocks === 0 && form === 'sheet') faults.push(fault(span, 'this stands outside any rule'));
    else if (statement.length === 2 && statement[1]?.type === Colon) faults.push(fault(span, 'the value is missing'));
    else faults.push(...parseFaults(css, span, 'declaration'));
  };
  for (const token of tokens) {
    const { type } = token;
    if (brackets === 0 && (type === Semicolon || type === LeftCurlyBracket || type === RightCurlyBracket)) {
      finish(type === LeftCurlyBracket);
      statement = [];
      if (type !== Semicolon) blocks += type === LeftCurlyBracket ? 1 : -1;
    } else if (type !== Comment && type !== tokenTypes.CDO && type !== tokenTypes.CDC) {
      brackets += CLOSERS.has(type) ? 1 : /^[)\]}]$/.test(token.text) ? -1 : 0;
      statement.push(token);
    }
  }
  finish(false);
  return faults;
}

function parseFaults(css: string, span: Span, context: 'selectorList' | 'declaration'): CssFault[] {
  const text = css.slice(span.start, span.end);
  // `if()` and the filters of old browsers hold signs that the parser does not expect in a value.
  const parseValue = !/\b(?:if|progid|alpha)[(:]/i.test(text);
  try {
    parse(text, {
      context,
      parseValue,
      onParseError(error) {
        throw error;
      },
    });
    return [];
  } catch (error) {
    const { offset = 0, message } = error as SyntaxError & { offset?: number };
    const lacksSemicolon = context === 'declaration' && text[offset] === ':' && offset > text.indexOf(':');
    const cause = lacksSemicolon ? 'a semicolon is missing' : message.charAt(0).toLowerCase() + message.slice(1);
    return [fault(span, cause)];
  }
}
