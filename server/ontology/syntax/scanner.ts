/** Cuts KnowWE's Turtle into tokens. It works on demand, because a dot's meaning depends on what is expected. */
import { lineEnd, subSlice, type Slice } from '../../markup/text';
import type { Reading } from './reading';

const BLANKS = /\s*/y;
const LINE_REST = /[^\S\n]*(?:$|\n|#|\/\/)/y;
const MORE_OF_STATEMENT = /[^\S\n]*(?:[,;\])]|\.(?!\S))/y;
const AFTER_STRING = /(?:@[\w-]+|\^\^\S+)?\s*(?:[.,;\])]|$)/y;
const BRACKETED = /<(?:[^<>\n]*>|[^<>\s]*)/y;
const PLAIN = /[^\s,;[\]()"<#]*/y;
const IN_PARENTHESES = /\([^\s,;[\]()"<]*\)/y;
const IN_QUOTES = /"[^"\n]*"/y;

export class Scanner {
  private at = 0;
  private readonly text: string;
  /** Quotes of which the rest of the text holds only escaped ones, so that no second search is needed. */
  private readonly neverClosed = new Set<string>();
  /** Whether a line break stands between the last token and the next. */
  onNewLine = true;

  constructor(
    private readonly source: Slice,
    private readonly reading: Reading,
  ) {
    this.text = source.text;
  }

  /** The first character of the next token; empty at the end. */
  peek(): string {
    for (;;) {
      const start = this.at;
      this.at = this.endOf(BLANKS, start) ?? start;
      if (this.at > start && this.text.slice(start, this.at).includes('\n')) this.onNewLine = true;
      if (this.text[this.at] !== '#' && !this.text.startsWith('//', this.at)) return this.text.charAt(this.at);
      const end = lineEnd(this.text, this.at);
      this.reading.notOnServer(
        subSlice(this.source, this.at, end),
        'A KnowWE server knows no comments here, and reads this as part of a statement.',
      );
      this.at = end;
    }
  }

  /** Takes what a sticky pattern matches right here, without skipping blanks. */
  take(pattern: RegExp): Slice | undefined {
    const end = this.endOf(pattern, this.at);
    return end === undefined ? undefined : this.takeUpTo(end);
  }

  takeMark(mark: string): Slice | undefined {
    return this.peek() === mark ? this.takeUpTo(this.at + 1) : undefined;
  }

  /** The next token, without taking it. */
  upcoming(): Slice {
    this.peek();
    const end = /["']/.test(this.text.charAt(this.at)) ? this.stringEnd() : this.wordEnd(true);
    return subSlice(this.source, this.at, Math.max(end ?? lineEnd(this.text, this.at), this.at + 1));
  }

  /** How far the next token is indented, if it is the first on its line. */
  indentation(): number {
    this.peek();
    return this.onNewLine ? this.at - this.text.lastIndexOf('\n', this.at - 1) - 1 : 0;
  }

  /** A name, number or `<...>`. A dot at its end is left behind where it ends the statement. */
  takeWord(mayEndStatement: boolean): Slice {
    return this.takeUpTo(this.wordEnd(mayEndStatement));
  }

  /** With its quotes; undefined if it is not closed. */
  takeString(): Slice | undefined {
    const end = this.stringEnd();
    return end === undefined ? undefined : this.takeUpTo(end);
  }

  /** Moves past the next dot that is last on its line. */
  skipStatement(): void {
    let dot = this.text.indexOf('.', this.at);
    while (dot >= 0 && this.endOf(LINE_REST, dot + 1) === undefined) dot = this.text.indexOf('.', dot + 1);
    this.takeUpTo(dot < 0 ? this.text.length : dot + 1);
  }

  private wordEnd(mayEndStatement: boolean): number {
    const { text, at } = this;
    if (text[at] === '<') return this.endOf(BRACKETED, at) ?? at;
    let end = this.endOf(PLAIN, at) ?? at;
    if (text[end] === '"' && text[end - 1] === ':') return this.endOf(IN_QUOTES, end) ?? end;
    while (end > at) {
      const isInnerHash = text[end] === '#' && text[end - 1] !== '.';
      const next = isInnerHash ? end + 1 : this.endOf(IN_PARENTHESES, end);
      if (next === undefined) break;
      end = this.endOf(PLAIN, next) ?? next;
    }
    if (end === at || text[end - 1] !== '.') return end;
    const endsStatement =
      this.endOf(LINE_REST, end) !== undefined || (mayEndStatement && this.endOf(MORE_OF_STATEMENT, end) === undefined);
    return endsStatement ? end - 1 : end;
  }

  private stringEnd(): number | undefined {
    const { text, at } = this;
    const mark = text.charAt(at);
    const quote = text.startsWith(mark.repeat(3), at) ? mark.repeat(3) : mark;
    if (this.neverClosed.has(quote)) return undefined;
    let spansLines = false;
    for (let index = at + quote.length; index < text.length; index++) {
      if (text[index] === '\\') index++;
      else if (text[index] === '\n' && quote === mark) {
        // Rather a forgotten quote than a text of several lines.
        if (/[.;]/.test(text.charAt(index - 1)) && text[index - 2] === ' ') return undefined;
        spansLines = true;
      } else if (text.startsWith(quote, index) && (quote === mark || text[index + 3] !== mark)) {
        const end = index + quote.length;
        return spansLines && this.endOf(AFTER_STRING, end) === undefined ? undefined : end;
      }
    }
    this.neverClosed.add(quote);
    return undefined;
  }

  private takeUpTo(end: number): Slice {
    const token = subSlice(this.source, this.at, end);
    if (end > this.at) this.onNewLine = false;
    this.at = end;
    return token;
  }

  private endOf(pattern: RegExp, from: number): number | undefined {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }
}
