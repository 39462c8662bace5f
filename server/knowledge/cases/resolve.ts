/** Looks up the names and values of a written test case in one knowledge base. */
import type { Span } from '../../markup/text';
import { unique } from '../../runtime/collections';
import { didYouMean, nearest } from '../../runtime/nearest';
import { Pattern } from '../../runtime/pattern';
import { listed, quoted } from '../../runtime/words';
import { wikiCodes } from '../../wiki/codes';
import type { Place } from '../../wiki/places';
import { resolveCondition } from '../compile/conditions';
import type { Resolver } from '../compile/resolver';
import { stateOfPoints } from '../inference/values';
import type { Condition, State, Value } from '../model';
import { parseNumber, parseState, SCORES, STATES } from '../syntax/literals';
import { rewriteName, type Name } from '../syntax/names';
import { caseCodes } from './codes';
import { resolveValue, type KnownQuestion } from './resolve-value';
import { resolveXmlCondition } from './resolve-xml-condition';
import { placeInCase, type WrittenCase, type WrittenCheck, type WrittenStep } from './written-case';

export interface Answer {
  readonly question: string;
  readonly value: Value | undefined;
  readonly place: Place;
}

export type Check = { readonly place: Place } & (
  | { readonly kind: 'condition'; readonly condition: Condition }
  | { readonly kind: 'value'; readonly question: string; readonly value: Value | undefined }
  | { readonly kind: 'rating'; readonly solution: string; readonly state: State }
  | { readonly kind: 'count'; readonly state: State; readonly count: number }
);

export interface Step {
  readonly time: number;
  readonly place: Place;
  /** One at most for each question. */
  readonly answers: readonly Answer[];
  readonly checks: readonly Check[];
}

/** What does not fit is left out, and reported to the resolver, whose places must count as the case's do. */
export function resolveSteps(resolver: Resolver, written: WrittenCase): Step[] {
  const lookUp = new CaseResolver(resolver, written);
  for (const column of written.columns ?? []) lookUp.question(column);
  return written.steps.map((step) => lookUp.step(step));
}

class CaseResolver {
  /** A table's header is looked up, and reported, once for all its rows. */
  private readonly questions = new Map<Name, KnownQuestion | undefined>();

  constructor(
    private readonly resolver: Resolver,
    private readonly written: WrittenCase,
  ) {}

  step({ time, span, answers: writtenAnswers, checks }: WrittenStep): Step {
    const answers = new Map<string, Answer>();
    for (const { question: name, value: text } of writtenAnswers) {
      const question = this.question(name);
      const meaning = question && resolveValue(this.resolver, question, text, this.written.form);
      if (!question || !meaning) continue;
      const isTable = this.written.form === 'table';
      const earlier = isTable && question.type === 'mc' ? answers.get(question.name)?.value : undefined;
      const place = this.place({ start: (this.written.form === 'sequential' ? name : text).start, end: text.end });
      answers.set(question.name, { question: question.name, value: united(earlier, meaning.value), place });
    }
    const resolved = checks.flatMap((check) => this.check(check));
    return { time, place: this.place(span), answers: [...answers.values()], checks: resolved };
  }

  question(name: Name): KnownQuestion | undefined {
    if (!this.questions.has(name)) this.questions.set(name, this.spelledExactly(name, this.resolver.question(name)));
    return this.questions.get(name);
  }

  private check(check: WrittenCheck): Check[] {
    if (check.kind === 'condition') {
      const whole = resolveCondition(this.resolver, check.source);
      const parts = whole?.kind === 'and' ? whole.operands : whole ? [whole] : [];
      return parts.map((condition) => ({ kind: 'condition', condition, place: condition.place }));
    }
    if (check.kind === 'xml-condition') {
      const place = this.place(check.element);
      const condition = resolveXmlCondition(this.resolver, check.element, place);
      return condition ? [{ kind: 'condition', condition, place }] : [];
    }
    const place = this.place(check.span);
    if (check.kind === 'count') {
      const state = this.state(check.state);
      return state ? [{ kind: 'count', state, count: check.count, place }] : [];
    }
    const { object, value } = check;
    if (check.kind === 'matches') return this.match(object, value, place);
    const term = check.kind === 'either' ? this.resolver.term(object, ['question', 'solution']) : undefined;
    if (check.kind === 'either' && !term) return [];
    if (check.kind === 'rating' || term?.kind === 'solution') {
      const [solution, state] = [this.spelledExactly(object, this.resolver.solution(object)), this.state(value)];
      return solution && state ? [{ kind: 'rating', solution: solution.name, state, place }] : [];
    }
    const question = this.question(object);
    const meaning = question && resolveValue(this.resolver, question, value, this.written.form);
    return question && meaning ? [{ kind: 'value', question: question.name, value: meaning.value, place }] : [];
  }

  private match(object: Name, { text: pattern, ...span }: Name, place: Place): Check[] {
    const [found, fault] = [this.question(object), Pattern.problemWith(pattern)];
    if (fault) this.resolver.report(caseCodes.value, span, `${quoted(pattern)} is not a regular expression: ${fault}.`);
    if (!found || fault) return [];
    const [question, text] = [{ name: found.name, place }, `${found.name} = /${pattern}/`];
    return [{ kind: 'condition', condition: { kind: 'regex', question, pattern, text, place }, place }];
  }

  /** XML files may give a score word or a number of points instead. */
  private state(name: Name): State | undefined {
    const points = this.written.form === 'xml' ? (SCORES.get(name.text) ?? parseNumber(name.text)) : undefined;
    const state = parseState(name.text) ?? (points === undefined ? undefined : stateOfPoints(points));
    if (state) return state;
    const suggestion = nearest(name.text, STATES);
    const message = `A solution is ${listed(STATES, 'or')}, not ${quoted(name.text)}.${didYouMean(suggestion)}`;
    this.resolver.report(caseCodes.value, name, message, suggestion);
    return undefined;
  }

  private spelledExactly<T extends { readonly name: string }>(written: Name, term: T | undefined): T | undefined {
    if (term && term.name !== written.text) {
      const message = `In a test case, a KnowWE server finds this name only as ${quoted(term.name)}.`;
      this.resolver.report(wikiCodes.extension, written, message, rewriteName(written, term.name));
    }
    return term;
  }

  private place(span: Span): Place {
    return placeInCase(this.written, span);
  }
}

function united(earlier: Value | undefined, value: Value | undefined): Value | undefined {
  return earlier?.kind === 'choices' && value?.kind === 'choices'
    ? { kind: 'choices', choices: unique([...earlier.choices, ...value.choices]) }
    : value;
}
