/** Turns the names in one block into the terms of one knowledge base, and notes each mention and each problem. */
import { problem, type Code } from '../../markup/problem';
import type { Span } from '../../markup/text';
import { didYouMean, nearest } from '../../runtime/nearest';
import { listed, quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { wikiCodes } from '../../wiki/codes';
import type { Wiki } from '../../wiki/memo/query';
import { placeInBlock, type Place, type PlacedProblem } from '../../wiki/places';
import { knowledgeCodes } from '../codes';
import type { Reference, TermKind, Value, Written } from '../model';
import type { XmlText } from '../syntax/flowchart-xml';
import { parseDate, parseNumber } from '../syntax/literals';
import { rewriteName, writeName, type Name } from '../syntax/names';
import {
  describeKind,
  describeSignature,
  isCaseSensitive,
  keyOf,
  nearestTermOf,
  signatureOf,
  type FlowchartSignature,
  type QuestionSignature,
  type Signature,
} from './signatures';

export type MemberKind = 'choice' | 'start' | 'exit';

/** A name as it is written in one place. */
export interface Mention extends Name {
  /** Equal for all mentions of one term, choice or node. */
  readonly key: string;
  /** What it is, or what it may be here if nothing defines it. */
  readonly kinds: readonly (TermKind | MemberKind)[];
  /** The question of a choice, or the flowchart of a node. */
  readonly owner?: string;
  readonly defines: boolean;
  /** It stands in XML outside CDATA. */
  readonly escaped: boolean;
  /** Without its quotes. */
  readonly inner: Span;
}

/** The text that takes the place of a mention, quotes included, to give it another name. */
export function writeMention(mention: Pick<Mention, 'quoted' | 'context' | 'escaped'>, name: string): string {
  const text = rewriteName(mention, name);
  const isXml = mention.context === 'xml' || mention.context === 'attribute';
  if (isXml) return mention.quoted ? writeName(text, mention.context) : text;
  return mention.escaped ? writeName(text, 'xml') : text;
}

/** A block whose package is wrong has thousands of undefined names, and searching for all would stall typing. */
const MAX_SUGGESTIONS = 50;
const MAX_LISTED = 6;

export class Resolver {
  readonly problems: PlacedProblem[] = [];
  readonly mentions: Mention[] = [];
  readonly caseSensitive: boolean;
  private readonly reported = new Set<string>();
  private readonly mentioned = new Set<number>();
  private readonly signatures = new Map<string, Signature | undefined>();
  private readonly searched = new Set<string>();
  private xml: XmlText | undefined;

  /** Without a compiler nothing resolves, and only faults of syntax are reported. */
  constructor(
    readonly wiki: Wiki,
    readonly compiler: BlockId | undefined,
    private readonly home: BlockId | ((span: Span) => Place),
  ) {
    this.caseSensitive = compiler !== undefined && isCaseSensitive(wiki, compiler);
  }

  /** Runs `resolve` on what was parsed from decoded XML text, whose offsets are not those of the block. */
  within<T>(text: XmlText, resolve: () => T): T {
    this.xml = text;
    const result = resolve();
    this.xml = undefined;
    return result;
  }

  place(span: Span): Place {
    const source = this.source(span);
    return typeof this.home === 'string' ? placeInBlock(this.home, source) : this.home(source);
  }

  written(syntax: Span & { readonly text: string }): Written {
    return { place: this.place(syntax), text: syntax.text };
  }

  reference(term: { readonly name: string }, written: Span): Reference {
    return { name: term.name, place: this.place(written) };
  }

  /** A table's header is resolved for each row, so a repeated problem is dropped. */
  add(found: PlacedProblem | undefined): void {
    if (!found) return;
    const span = this.source(found);
    const identity = `${span.start} ${span.end} ${found.code.id}`;
    if (this.reported.has(identity)) return;
    this.reported.add(identity);
    this.problems.push({ ...found, ...span });
  }

  report(code: Code, span: Span, message: string, replacement?: string): void {
    this.add(problem(code, span, message, replacement));
  }

  /** Finds a term without a word. */
  lookUp(name: string): Signature | undefined {
    if (this.compiler === undefined) return undefined;
    const key = this.key(name);
    if (!this.signatures.has(key)) this.signatures.set(key, signatureOf(this.wiki, this.compiler, key));
    return this.signatures.get(key);
  }

  key(name: string): string {
    return keyOf(name, this.caseSensitive);
  }

  term<Kind extends TermKind>(name: Name, kinds: readonly Kind[]): Extract<Signature, { kind: Kind }> | undefined {
    if (name.text === '') {
      this.report(knowledgeCodes.syntax, name, `The name of a ${listed(kinds, 'or')} is missing here.`);
      return undefined;
    }
    const signature = this.lookUp(name.text);
    this.mention(name, signature ? [signature.kind] : kinds);
    if (!signature) this.reportUndefined(name, kinds);
    else if (kinds.some((kind) => kind === signature.kind)) return signature as Extract<Signature, { kind: Kind }>;
    else {
      const needed = listed(
        kinds.map((kind) => describeKind(kind)),
        'or',
      );
      this.report(
        knowledgeCodes.wrongKind,
        name,
        `${quoted(signature.name)} is ${describeSignature(signature)}, but ${needed} must stand here.`,
      );
    }
    return undefined;
  }

  question(name: Name): QuestionSignature | undefined {
    return this.term(name, ['question']);
  }

  solution(name: Name): Signature | undefined {
    return this.term(name, ['solution']);
  }

  choice(question: QuestionSignature, name: Name): string | undefined {
    // Yes and No match in any letter case, even where other terms do not.
    const fixed =
      question.type === 'yn'
        ? question.choices.find((one) => one.toLowerCase() === name.text.toLowerCase())
        : undefined;
    return this.member(question.name, 'choice', question.choicesByKey, { ...name, text: fixed ?? name.text });
  }

  node(flowchart: FlowchartSignature, kind: 'start' | 'exit', name: Name): string | undefined {
    return this.member(flowchart.name, kind, flowchart[kind], name);
  }

  /** One choice, a number, a text, a date, or a bare `unknown`. */
  value(question: QuestionSignature, name: Name): Value | undefined {
    if (!name.quoted && name.text.toLowerCase() === 'unknown') return { kind: 'unknown' };
    switch (question.type) {
      case 'text': {
        // Any text would do, so nothing else would show that this one has swallowed what follows it.
        const advice = /[=<>[]/.test(name.text) ? syntaxAdvice(name) : '';
        if (advice === '') return { kind: 'text', text: name.text };
        this.report(knowledgeCodes.syntax, name, `Put this in quotes if it is all one text.${advice}`);
        return undefined;
      }
      case 'num': {
        const number = parseNumber(name.text);
        if (number !== undefined) return { kind: 'number', number };
        const withPoint = name.text.replace(',', '.');
        const mended = parseNumber(withPoint) === undefined ? undefined : withPoint;
        this.mismatch(question, name, `${quoted(name.text)} is not a number.${didYouMean(mended)}`, mended);
        return undefined;
      }
      case 'date': {
        const time = parseDate(name.text);
        if (time !== undefined) return { kind: 'date', time };
        this.mismatch(question, name, `${quoted(name.text)} is not a date such as 2024-12-31 or 31.12.2024 18:30.`);
        return undefined;
      }
      default: {
        const choice = this.choice(question, name);
        return choice === undefined ? undefined : { kind: 'choices', choices: [choice] };
      }
    }
  }

  mismatch(question: QuestionSignature, span: Span, sentence: string, replacement?: string): void {
    const message = `${quoted(question.name)} is ${describeSignature(question)}, and ${sentence}`;
    this.report(knowledgeCodes.wrongType, span, message, replacement);
  }

  /** The first mention at an offset counts, so definitions are noted first. */
  mention(name: Name, kinds: Mention['kinds'], options: { owner?: string; defines?: boolean } = {}): void {
    const { start, end } = this.source(name);
    if (this.mentioned.has(start)) return;
    this.mentioned.add(start);
    const { owner, defines = false } = options;
    const { text, quoted: isQuoted, context } = name;
    const key = owner === undefined ? this.key(text) : memberKey(this.key(owner), kinds.join(), this.key(text));
    const inner = isQuoted ? this.source({ start: name.start + 1, end: name.end - 1 }) : { start, end };
    const escaped = this.xml?.escaped ?? false;
    this.mentions.push({ start, end, text, quoted: isQuoted, context, key, kinds, owner, defines, escaped, inner });
  }

  private source({ start, end }: Span): Span {
    return this.xml ? this.xml.source({ start, end }) : { start, end };
  }

  private member(
    owner: string,
    kind: MemberKind,
    members: ReadonlyMap<string, string>,
    name: Name,
  ): string | undefined {
    this.mention(name, [kind], { owner });
    const found = members.get(this.key(name.text));
    if (found !== undefined) return found;
    const noun = kind === 'choice' ? kind : `${kind} node`;
    const suggestion = this.maySearch(name) ? nearest(name.text, members.values()) : undefined;
    const others =
      members.size > 0 && members.size <= MAX_LISTED
        ? ` It has ${listed([...members.values()].map(quoted), 'and')}.`
        : '';
    const advice = didYouMean(suggestion) || syntaxAdvice(name) || others;
    this.undefinedName(name, `${quoted(owner)} has no ${noun} ${quoted(name.text)}.${advice}`, suggestion);
    return undefined;
  }

  private reportUndefined(name: Name, kinds: readonly TermKind[]): void {
    if (this.compiler === undefined) return;
    const suggestion = this.maySearch(name)
      ? nearestTermOf(this.wiki, this.compiler, `${kinds.join()} ${name.text}`)
      : undefined;
    const advice = didYouMean(suggestion) || syntaxAdvice(name);
    this.undefinedName(name, `No ${listed(kinds, 'or')} is called ${quoted(name.text)}.${advice}`, suggestion);
  }

  private undefinedName(name: Name, message: string, suggestion: string | undefined): void {
    const replacement = suggestion && writeMention({ ...name, escaped: this.xml?.escaped ?? false }, suggestion);
    this.report(wikiCodes.undefinedTerm, name, message, replacement);
  }

  private maySearch({ text }: Name): boolean {
    if (this.searched.size < MAX_SUGGESTIONS) this.searched.add(text);
    return this.searched.has(text);
  }
}

export function memberKey(ownerKey: string, kind: string, key: string): string {
  return `${ownerKey}\0${kind}\0${key}`;
}

/** A bare name runs on over any mistake after it. */
function syntaxAdvice({ text, quoted: isQuoted }: Name): string {
  if (isQuoted) return '';
  if (/\s(?:and|or|und|oder)\s.*[=<>[]|^(?:not|nicht)[\s(]/.test(text.slice(0, 200)))
    return ' AND, OR and NOT are upper case.';
  return text.includes('\n') ? ' It runs on into the next line: is a separator missing?' : '';
}
