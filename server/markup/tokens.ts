/** The second phase of parsing: JSPWiki markup as a flat list, with the cuts of the first phase in their places. */
import { firstIndexWhere } from '../runtime/collections';
import { once } from '../runtime/once';
import { syntaxCodes } from './codes';
import { readDirective } from './directives';
import { ESCAPE, startsLine } from './landmarks';
import { bareLink, readLink } from './links';
import { problem } from './problem';
import type { Source } from './source';
import { sliceAt, type Slice, type Span } from './text';
import type { Inline, Style } from './tree';

type Mark<Type extends string> = Span & { readonly type: Type };
type InlineMark = 'line-end' | 'meaning' | 'bold' | 'italic' | 'monospace' | 'monospace-end' | 'style-end';

export interface StyleOpener extends Mark<'style'> {
  readonly style: Style;
  readonly name: Slice;
  /** Nothing follows on its line, so it wraps whole lines. */
  readonly endsLine: boolean;
}

export type Token =
  | { readonly type: 'node'; readonly node: Inline }
  | (Mark<'heading' | 'item' | 'cell' | 'row'> & { readonly marks: string })
  | Mark<'term' | 'rule' | 'continuation' | 'blank-line' | InlineMark>
  | StyleOpener;

const LINE_START = /!{1,3}|[*#]+|;|-{4,}|\|\|?|[^\S\n]*(?=\n|$)|[^\S\n]/y;
const MARKS = `${ESCAPE.source}|~ |\\n|__|''|\\{\\{\\{?|\\}\\}|\\\\{2,3}|\\[+|%%|/%|\\|\\|?|:`;
const BARE_LINK = `~?(?<![\\p{L}\\p{N}])(?:\\p{Lu}+\\p{Ll}+\\p{Lu}[\\p{L}\\p{N}]*|(?:https?://|mailto:)[\\w/.+?#@=%~&;:,-]*[\\w/=#])`;
const SPECIAL = new RegExp(MARKS, 'g');
const specialOrBareLink = once(() => new RegExp(`${MARKS}|${BARE_LINK}`, 'gu'));
const STYLE_NAME = /\p{L}[^\s(%/[\]|]*/uy;
const REST_IS_BLANK = /[^\S\n]*(?=\n|$)/y;

export function tokenize(source: Source, span: Span): Token[] {
  return new Tokenizer(source, span).run();
}

class Tokenizer {
  private readonly tokens: Token[] = [];
  private readonly text: string;
  private position: number;
  private nextCut: number;
  private line: 'row' | 'term' | 'other' = 'other';
  private openMonospace = 0;
  private upcoming: RegExpExecArray | null | undefined;

  constructor(
    private readonly source: Source,
    private readonly span: Span,
  ) {
    this.text = source.text.slice(0, span.end);
    this.position = span.start;
    this.nextCut = firstIndexWhere(source.cuts, (cut) => cut.start >= span.start);
  }

  run(): Token[] {
    this.readLineStart();
    while (this.position < this.span.end) {
      while ((this.source.cuts[this.nextCut]?.start ?? Infinity) < this.position) this.nextCut++;
      const cut = this.source.cuts[this.nextCut];
      const special = this.nextSpecial();
      const limit = this.limit();
      const stop = special && special.index + special[0].length <= limit ? special.index : limit;
      if (stop > this.position) this.addText(stop, this.text.slice(this.position, stop));
      if (cut?.start === stop && stop < this.span.end) this.addNode(cut);
      else if (special?.index === stop) this.readSpecial(special[0]);
    }
    return this.tokens;
  }

  /** No construct but a plugin reaches across a cut. */
  private limit(): number {
    return Math.min(this.source.cuts[this.nextCut]?.start ?? Infinity, this.span.end);
  }

  private nextSpecial(): RegExpExecArray | null {
    if (this.upcoming === undefined || (this.upcoming && this.upcoming.index < this.position)) {
      const pattern = this.source.camelCaseLinks ? specialOrBareLink() : SPECIAL;
      pattern.lastIndex = this.position;
      this.upcoming = pattern.exec(this.text);
    }
    return this.upcoming;
  }

  private peek(pattern: RegExp, offset: number): string | undefined {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? this.text.slice(offset, pattern.lastIndex) : undefined;
  }

  private take(length: number): Span {
    const start = this.position;
    this.position += length;
    return { start, end: this.position };
  }

  private addMark(type: InlineMark, length: number): void {
    const start = this.position;
    this.position += length;
    this.tokens.push({ type, start, end: this.position });
  }

  private addNode(node: Inline): void {
    this.tokens.push({ type: 'node', node });
    this.position = node.end;
  }

  private addText(end: number, value: string): void {
    this.addNode({ kind: 'text', start: this.position, end, value });
  }

  private readLineStart(): void {
    this.line = 'other';
    const marks = this.peek(LINE_START, this.position);
    if (marks === undefined) return;
    const isBlank = this.peek(REST_IS_BLANK, this.position) !== undefined;
    const { start, end } = this.take(marks.length);
    if (isBlank) {
      this.openMonospace = 0;
      this.tokens.push({ type: 'blank-line', start, end });
    } else if (marks.startsWith('!')) this.tokens.push({ type: 'heading', start, end, marks });
    else if (/^[*#]/.test(marks)) this.tokens.push({ type: 'item', start, end, marks });
    else if (marks.startsWith('-')) this.tokens.push({ type: 'rule', start, end });
    else if (marks === ';') {
      this.line = 'term';
      this.tokens.push({ type: 'term', start, end });
    } else if (marks.startsWith('|')) {
      this.line = 'row';
      this.tokens.push({ type: 'row', start, end, marks });
    } else this.tokens.push({ type: 'continuation', start, end });
  }

  private readSpecial(mark: string): void {
    const end = this.position + mark.length;
    if (mark === '\n') {
      this.addMark('line-end', 1);
      this.readLineStart();
    } else if (mark === '[') this.readBracket();
    else if (mark === '__') this.addMark('bold', 2);
    else if (mark === "''") this.addMark('italic', 2);
    else if (mark === '{{{') this.readUnclosedCode();
    else if (mark === '{{') {
      this.openMonospace++;
      this.addMark('monospace', 2);
    } else if (mark === '}}' && this.openMonospace > 0) {
      this.openMonospace--;
      this.addMark('monospace-end', 2);
    } else if (mark === ':' && this.line === 'term') {
      this.line = 'other';
      this.addMark('meaning', 1);
    } else if (mark.startsWith('|') && this.line === 'row')
      this.tokens.push({ type: 'cell', ...this.take(mark.length), marks: mark });
    else if (mark.startsWith('\\'))
      this.addNode({ kind: 'break', start: this.position, end, clearsFloats: mark.length === 3 });
    else if (mark === '%%') this.readStyle();
    else if (mark === '/%') this.addMark('style-end', 2);
    else if (mark === '~ ') this.addText(end, '');
    else if (/^[~[]/.test(mark)) this.addText(end, mark.slice(1));
    else if (/^\p{L}/u.test(mark)) this.addNode(bareLink(sliceAt(this.position, mark)));
    else this.addText(end, mark);
  }

  private readUnclosedCode(): void {
    const start = this.position;
    const end = this.limit();
    this.source.problems.push(
      problem(
        syntaxCodes.unclosedCode,
        sliceAt(start, '{{{'),
        'This {{{ is not closed with }}}, so the rest of the page is shown as code.',
      ),
    );
    this.addNode({
      kind: 'preformatted',
      start,
      end,
      value: this.text.slice(start + 3, end),
      isBlock: startsLine(this.text, start),
    });
  }

  private readBracket(): void {
    const { problems } = this.source;
    const start = this.position;
    if (this.text[start + 1] === '{' && start + 1 < this.limit()) {
      const close = this.source.directiveEnd(start) ?? Infinity;
      if (close + 2 <= this.span.end)
        return this.addNode(readDirective(sliceAt(start + 2, this.text.slice(start + 2, close)), problems));
      problems.push(
        problem(
          syntaxCodes.unclosedPlugin,
          sliceAt(start, '[{'),
          'This [{ is not closed with }]. Write [[{ for the characters themselves.',
        ),
      );
      return this.addText(start + 2, '[{');
    }
    const close = this.source.linkEnds.next(start);
    if (close < Math.min(this.source.blankLines.next(start), this.limit())) {
      return this.addNode(readLink(sliceAt(start + 1, this.text.slice(start + 1, close)), problems));
    }
    problems.push(
      problem(
        syntaxCodes.unclosedLink,
        sliceAt(start, '['),
        'This [ is not closed with ] in its paragraph. Write [[ for the bracket itself.',
        '[[',
      ),
    );
    this.addText(start + 1, '[');
  }

  private readStyle(): void {
    const start = this.position;
    const name = sliceAt(start + 2, (this.peek(STYLE_NAME, start + 2) ?? '').slice(0, this.limit() - start - 2));
    const css = this.readCss(name.end);
    if (name.text === '' && !css) return this.addMark('style-end', 2);
    if (css && /javascript\s*:/i.test(css.text)) {
      this.source.problems.push(problem(syntaxCodes.unsafeStyle, css, 'A style must not contain "javascript:".'));
    }
    const end = css ? css.end + 1 : name.end;
    const endsLine = this.peek(REST_IS_BLANK, end) !== undefined;
    // KnowWE's older spelling of `%%name`.
    const className = css && /^class:\s*([\w-]+)$/.exec(css.text)?.[1];
    const classes = name.text.split('.').filter(Boolean);
    const style = className ? { classes: [...classes, className] } : { classes, css };
    const separator = !endsLine && /\s/.test(this.text.charAt(end)) ? 1 : 0;
    this.tokens.push({ type: 'style', ...this.take(end + separator - start), name, style, endsLine });
  }

  /** The text inside the round brackets that open at `open`; brackets inside it, as in `rgb(0,0,0)`, pair up. */
  private readCss(open: number): Slice | undefined {
    if (this.text[open] !== '(') return undefined;
    const limit = Math.min(this.source.blankLines.next(open), this.limit());
    let depth = 0;
    for (let offset = open; offset < limit && !this.text.startsWith('%%', offset); offset++) {
      if (this.text[offset] === '(') depth++;
      else if (this.text[offset] === ')' && --depth === 0) return sliceAt(open + 1, this.text.slice(open + 1, offset));
    }
    return undefined;
  }
}
