/** The first phase of parsing: cuts code and KnowWE's blocks out of the page, as KnowWE does before JSPWiki sees it. */
import { readBody, type Block, type MarkupSyntax } from './block';
import { syntaxCodes } from './codes';
import {
  explainUnknownMarkup,
  isKnownStyle,
  isRetiredMarkup,
  nearestMarkup,
  startsLikeStyle,
  type Dialect,
} from './dialect';
import { blankLineFinder, Finder } from './finder';
import { findLandmarks, restOfLine, type Closer, type Landmark, type Opener } from './landmarks';
import { problem, type Problem } from './problem';
import { lineEnd, sliceAt, type Span } from './text';
import type { MarkupNode, Preformatted } from './tree';

export type Cut = MarkupNode | Preformatted;

interface Extent {
  readonly form: Block['form'];
  readonly body: Span;
  readonly end: number;
}

const MULTI_LINE_OPENER = /^\s*(?:[:=]\s*)?(?:\/\/.*)?$/;
const ANNOTATION_LINE = /\n[^\S\n]*@[A-Za-z]/;

export function cutBlocks(text: string, dialect: Dialect, problems: Problem[]): Cut[] {
  return new BlockCutter(text, dialect, problems).run();
}

class BlockCutter {
  private readonly landmarks: readonly Landmark[];
  private readonly blankLines: Finder;
  private readonly styleClosers: Finder;
  private readonly bracketClosers: Finder;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly problems: Problem[],
  ) {
    this.landmarks = findLandmarks(text);
    this.blankLines = blankLineFinder(text);
    this.styleClosers = new Finder(text, /\/%|%%(?![A-Za-z(])/g);
    this.bracketClosers = new Finder(text, /\}\]/g);
  }

  run(): Cut[] {
    const cuts: Cut[] = [];
    this.landmarks.forEach((landmark, index) => {
      const previous = cuts.at(-1);
      if (previous && landmark.start < previous.end) return;
      const cut = landmark.kind === 'opener' ? this.cutBlock(landmark, index) : landmark;
      if (cut?.kind === 'closer') this.reportStray(cut, previous);
      else if (cut) cuts.push(cut);
    });
    return cuts;
  }

  private cutBlock(opener: Opener, index: number): MarkupNode | undefined {
    const syntax = this.syntaxOf(opener);
    const extent = (syntax?.inline ? this.inlineExtent(opener) : undefined) ?? this.blockExtent(opener, index, syntax);
    if (!extent) return undefined;
    const { start } = opener;
    const body = sliceAt(extent.body.start - start, this.text.slice(extent.body.start, extent.body.end));
    const block: Block = {
      markup: syntax?.name ?? opener.name.text,
      writtenName: sliceAt(opener.name.start - start, opener.name.text),
      form: extent.form,
      text: this.text.slice(start, extent.end),
      ...readBody(body, extent.form, syntax),
    };
    const state = opener.off ? 'off' : syntax ? 'active' : 'unknown';
    if (state === 'unknown') this.reportUnknown(opener);
    if (state === 'active' && extent.form !== 'inline') this.reportAnnotationAfter(block, extent.end);
    return { kind: 'markup', start, end: extent.end, state, block };
  }

  private syntaxOf(opener: Opener): MarkupSyntax | undefined {
    // `%%table.wide` and `%%image(width:4em)` are styles.
    const endsName = /^$|[\s:=/%}]/.test(this.text.charAt(opener.end));
    return endsName ? this.dialect.markups.get(opener.name.text.toLowerCase()) : undefined;
  }

  private inlineExtent(opener: Opener): Extent | undefined {
    const close = (opener.bracketed ? this.bracketClosers : this.styleClosers).next(opener.end);
    if (close >= this.blankLines.next(opener.end)) return undefined;
    const start = opener.end + (/[:=]/.test(this.text.charAt(opener.end)) ? 1 : 0);
    return { form: 'inline', body: { start, end: close }, end: close + 2 };
  }

  private blockExtent(opener: Opener, index: number, syntax: MarkupSyntax | undefined): Extent | undefined {
    if (opener.bracketed) return undefined;
    if (!opener.leadsLine) {
      if (syntax?.inline) this.reportUnterminated(opener, 'End it with /% in the same paragraph.');
      return undefined;
    }
    const rest = restOfLine(this.text, opener.end);
    if (!syntax && !opener.off) return this.unknownExtent(opener, index, rest);
    return MULTI_LINE_OPENER.test(rest)
      ? this.multiLineExtent(opener, index, syntax)
      : this.singleLineExtent(opener, rest);
  }

  private singleLineExtent(opener: Opener, rest: string): Extent {
    const separator = /^\s*[:=]?/.exec(rest)?.[0] ?? '';
    const content = rest.slice(separator.length).trimEnd();
    const closer = /(?<!\S)(?:\/%|%%?)$/.exec(content)?.[0] ?? '';
    const start = opener.end + separator.length;
    if (content.includes('$') || content.startsWith('/')) {
      const cause = content.includes('$') ? 'contains "$"' : 'goes on with "/"';
      this.hint(
        opener,
        `A KnowWE server does not recognise a one-line block that ${cause}. Write it on several lines.`,
      );
    }
    const end = start + content.length;
    return { form: 'single-line', body: { start, end: end - closer.length }, end };
  }

  private multiLineExtent(opener: Opener, index: number, syntax: MarkupSyntax | undefined): Extent {
    const start = lineEnd(this.text, opener.end);
    const found = this.findCloser(index);
    if ('closer' in found) {
      const body = { start, end: found.closer.start };
      if (found.closer.indented && ANNOTATION_LINE.test(this.text.slice(start, body.end))) {
        this.hint(
          found.closer,
          'A KnowWE server reads an indented % as part of the last annotation. Move it to the line start.',
        );
      } else if (found.encloses) {
        this.hint(opener, `A KnowWE server does not read a block with ${found.encloses} inside it as one block.`);
      }
      return { form: 'multi-line', body, end: found.closer.end };
    }
    const name = `%%${opener.name.text}`;
    const { obstacle } = found;
    if (obstacle?.kind === 'closer') {
      this.problems.push(
        problem(syntaxCodes.unterminated, obstacle, `%% does not close ${name}. End the block with a single %.`, '%'),
      );
      return { form: 'multi-line', body: { start, end: obstacle.start }, end: obstacle.end };
    }
    const end = this.likelyEnd(start, obstacle?.start ?? this.text.length);
    if (syntax?.contentless && !/^\s*@/.test(this.text.slice(start, end))) {
      this.hint(opener, `A KnowWE server needs a % line after ${name}.`);
      return { form: 'single-line', body: { start, end: start }, end: start };
    }
    this.reportUnterminated(opener, 'End it with a line that holds only %.');
    return { form: 'multi-line', body: { start, end }, end };
  }

  /** Unlike KnowWE, never takes the closer of a later block or style: that would hide the missing one. */
  private findCloser(openerIndex: number): { closer: Closer; encloses?: string } | { obstacle?: Opener | Closer } {
    let encloses: string | undefined;
    let obstacle: Opener | Closer | undefined;
    let openStyles = 0;
    for (let index = openerIndex + 1; index < this.landmarks.length; index++) {
      const landmark = this.landmarks[index];
      if (landmark?.kind === 'preformatted') encloses ??= '{{{ }}}';
      else if (landmark?.kind === 'closer') {
        if (landmark.text === '%' && openStyles > 0) break;
        if (openStyles > 0) openStyles--;
        else if (landmark.text === '%%') return { obstacle: landmark };
        else return { closer: landmark, encloses };
      } else if (landmark?.leadsLine && !landmark.bracketed) {
        const syntax = this.syntaxOf(landmark);
        const opensBlock = syntax ? !syntax.inline || restOfLine(this.text, landmark.end).trim() === '' : landmark.off;
        if (!opensBlock && (syntax || restOfLine(this.text, landmark.end).trim() !== '')) continue;
        obstacle ??= landmark;
        if (opensBlock) break;
        openStyles++;
        encloses ??= 'a style';
      }
    }
    return { obstacle };
  }

  /** An unclosed block is taken to end at the next heading, or at the first blank line after an annotation. */
  private likelyEnd(start: number, limit: number): number {
    let body = this.text.slice(start, limit);
    body = body.slice(0, /\n(?:!|\{\{\{)/.exec(body)?.index);
    const annotations = body.search(ANNOTATION_LINE);
    const gap = annotations < 0 ? -1 : body.slice(annotations).search(/\n[^\S\n]*\n(?![^\S\n]*@)/);
    return start + (gap < 0 ? body : body.slice(0, annotations + gap)).trimEnd().length;
  }

  /** An unregistered name opens a block if it is closed or filled like one; else it is left to be read as a style. */
  private unknownExtent(opener: Opener, index: number, rest: string): Extent | undefined {
    const name = opener.name.text;
    if (isKnownStyle(name) || /^[.(]/.test(rest)) return undefined;
    if (!MULTI_LINE_OPENER.test(rest)) return isRetiredMarkup(name) ? this.singleLineExtent(opener, rest) : undefined;
    const closer = this.nextLineLandmark(index);
    if (closer?.kind !== 'closer') return undefined;
    const body = { start: opener.end + rest.length, end: closer.start };
    const readsAsBlock =
      closer.text === '%' ||
      isRetiredMarkup(name) ||
      (!startsLikeStyle(name) &&
        (ANNOTATION_LINE.test(this.text.slice(body.start, body.end)) ||
          nearestMarkup(name, this.dialect) !== undefined));
    return readsAsBlock ? { form: 'multi-line', body, end: closer.end } : undefined;
  }

  private nextLineLandmark(after: number): Landmark | undefined {
    for (let index = after + 1; index < this.landmarks.length; index++) {
      const landmark = this.landmarks[index];
      if (landmark?.kind === 'closer' || (landmark?.kind === 'opener' && landmark.leadsLine && !landmark.bracketed))
        return landmark;
    }
    return undefined;
  }

  private reportUnterminated(opener: Opener, advice: string): void {
    this.problems.push(problem(syntaxCodes.unterminated, opener, `%%${opener.name.text} is not closed. ${advice}`));
  }

  private reportUnknown({ name }: Opener): void {
    const { message, suggestion } = explainUnknownMarkup(name.text, this.dialect);
    this.problems.push(problem(syntaxCodes.unknownMarkup, name, message, suggestion));
  }

  private reportStray(closer: Closer, previous: Cut | undefined): void {
    if (closer.text !== '%') return;
    const cause =
      previous?.kind === 'markup' && previous.block.form === 'single-line'
        ? `%%${previous.block.writtenName.text} has text on its first line, so it ends there.`
        : 'A style ends with /%.';
    this.problems.push(problem(syntaxCodes.strayCloser, closer, `This % closes no block. ${cause}`));
  }

  private reportAnnotationAfter(block: Block, end: number): void {
    const nextLine = lineEnd(this.text, end) + 1;
    const [, indent = '', annotation] = /^(\s*)(@[A-Za-z][\w-]*)/.exec(restOfLine(this.text, nextLine)) ?? [];
    if (annotation === undefined) return;
    const advice =
      block.form === 'single-line'
        ? 'A block with text on its first line ends there: move that text to a line of its own.'
        : 'Move it above the closing %.';
    const message = `${annotation} stands outside %%${block.writtenName.text} and has no effect. ${advice}`;
    this.problems.push(problem(syntaxCodes.strayAnnotation, sliceAt(nextLine + indent.length, annotation), message));
  }

  private hint(span: Span, message: string): void {
    this.problems.push(problem(syntaxCodes.blockForm, span, message));
  }
}
