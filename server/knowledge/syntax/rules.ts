/** `%%Rule` */
import type { Problem } from '../../markup/problem';
import { split, subSlice, trimmed, type Slice } from '../../markup/text';
import type { Rule } from '../model';
import { parseAction, type ActionSyntax } from './actions';
import { maskedCondition, parseCondition, type ConditionSyntax } from './conditions';
import { invalid, syntaxError, unportable } from './faults';
import { masked, splitOutsideQuotes, withoutComments } from './names';

export interface RuleSyntax extends Slice {
  readonly origin: Rule['origin'];
  readonly condition: ConditionSyntax;
  readonly except?: ConditionSyntax;
  readonly actions: readonly ActionSyntax[];
  readonly elseActions?: readonly ActionSyntax[];
  readonly unknownActions?: readonly ActionSyntax[];
}

export interface RulesSyntax {
  readonly rules: readonly RuleSyntax[];
  readonly problems: readonly Problem[];
}

const IF = /^(?:IF|WENN)(?![^\s("!])/;
// After "=", UNKNOWN is a value.
const KEYWORD =
  /(?<![^\s)"\]])(?:THEN|DANN|EXCEPT|AUSSER|ELSE|ANSONSTEN|UNKNOWN|UNBEKANNT)(?![^\s("!])(?<!=[^\S\n]{0,20}\w+)/g;
const STARTS_WITH_KEYWORD = new RegExp(`^${KEYWORD.source}`);
const UNFINISHED = /(?:[;=(&|+*/-]|\b(?:AND|OR|NOT|UND|ODER|NICHT|THEN|DANN|ELSE|ANSONSTEN|EXCEPT|AUSSER))$/;
const CONTINUES = /^(?:[;)&|]|(?:AND|OR|UND|ODER)\b)/;

export function parseRules(written: Slice): RulesSyntax {
  const content = withoutComments(written);
  const rules: RuleSyntax[] = [];
  const problems: Problem[] = [];
  for (const { start, end } of passagesOf(content)) {
    const passage = subSlice(content, start - content.start, end - content.start);
    if (IF.test(passage.text)) rules.push(parseRule(passage, problems));
    else problems.push(judgeProse(passage));
  }
  return { rules, problems };
}

/** Each rule, and each stretch of prose between rules. Prose starts after a blank line, where the rule is complete. */
function passagesOf(content: Slice): { start: number; end: number }[] {
  const passages: { start: number; end: number; canEnd: boolean }[] = [];
  let previous = '';
  let isAfterBlank = false;
  for (const raw of split(content, '\n')) {
    const line = trimmed(raw);
    if (line.text === '') {
      isAfterBlank = true;
      continue;
    }
    let current = passages.at(-1);
    const startsProse =
      isAfterBlank &&
      current?.canEnd &&
      !STARTS_WITH_KEYWORD.test(line.text) &&
      !CONTINUES.test(line.text) &&
      !UNFINISHED.test(previous);
    if (!current || startsProse || IF.test(line.text))
      passages.push((current = { start: line.start, end: line.end, canEnd: false }));
    current.end = line.end;
    current.canEnd ||= /\b(?:THEN|DANN)\b/.test(line.text);
    previous = line.text;
    isAfterBlank = false;
  }
  return passages;
}

/** Skipping a mistyped rule as prose would hide it. */
function judgeProse(prose: Slice): Problem {
  const mask = masked(prose.text);
  const firstLine = subSlice(prose, 0, /.*/.exec(mask)?.[0].length);
  const opening = /^(?:if|wenn)\b/i.exec(mask)?.[0];
  const keyword = /\b(?:THEN|DANN|EXCEPT|AUSSER|ELSE|ANSONSTEN)\b|^[^\S\n]*(?:UNKNOWN|UNBEKANNT)\b/m.exec(mask);
  if (opening !== undefined && (keyword || (/[=<>[]/.test(mask) && /\b(?:then|dann)\b/i.test(mask))))
    return syntaxError(subSlice(prose, 0, opening.length), 'Keywords are upper case.', opening.toUpperCase());
  const part = /^(?:else|except|unknown|ansonsten|ausser|unbekannt)(?=\s[^=.,]*=)/i.exec(mask)?.[0];
  if (part !== undefined && part !== part.toUpperCase())
    return syntaxError(subSlice(prose, 0, part.length), 'Keywords are upper case.', part.toUpperCase());
  if (keyword) {
    const word = trimmed(subSlice(prose, keyword.index, keyword.index + keyword[0].length));
    return syntaxError(word, `This ${word.text} belongs to no rule. A rule starts with IF, at the start of a line.`);
  }
  if (/=\s*[PN][1-7]x?\s*(?:;|$)/.test(firstLine.text))
    return syntaxError(firstLine, 'This action belongs to no rule. End the action before it with ";".');
  return unportable(firstLine, 'This is skipped as prose, which a server rejects. Start each of its lines with //.');
}

function parseRule(rule: Slice, problems: Problem[]): RuleSyntax {
  const opener = subSlice(rule, 0, IF.exec(rule.text)?.[0].length);
  const keywords = [opener, ...keywordsOf(rule, problems)];
  const parts = keywords.map((keyword, index) => ({
    keyword,
    body: trimmed(subSlice(rule, keyword.end - rule.start, (keywords[index + 1]?.start ?? rule.end) - rule.start)),
  }));
  const named = (pattern: RegExp): typeof parts => parts.filter(({ keyword }) => pattern.test(keyword.text));
  const conditions = (pattern: RegExp): ConditionSyntax[] =>
    named(pattern).map(({ keyword, body }) =>
      body.text === '' ? invalid(keyword, `A condition must follow ${keyword.text}.`) : parseCondition(body),
    );
  const actions = (pattern: RegExp): ActionSyntax[] =>
    named(pattern).flatMap(({ keyword, body }) => {
      const written = splitOutsideQuotes(body, /;/g).filter(({ text }) => text !== '');
      return written.length > 0
        ? written.map(parseAction)
        : [invalid(keyword, `An action must follow ${keyword.text}.`)];
    });

  const [, secondExcept] = named(/^(EXCEPT|AUSSER)$/);
  const thenActions = actions(/^(THEN|DANN)$/);
  const missingThen = thenActions.length === 0 ? reportMissingThen(rule, opener) : undefined;
  return {
    ...rule,
    origin: 'rule',
    // Without THEN there is no telling where the condition ends.
    condition: missingThen ?? (conditions(IF)[0] as ConditionSyntax),
    except: secondExcept
      ? invalid(secondExcept.keyword, 'A rule has one exception at most. Join them with OR.')
      : conditions(/^(EXCEPT|AUSSER)$/)[0],
    actions: thenActions,
    elseActions: actions(/^(ELSE|ANSONSTEN)$/),
    unknownActions: actions(/^UN/),
  };
}

function reportMissingThen(rule: Slice, opener: Slice): ConditionSyntax {
  const word = /\b(?:then|dann)\b/i.exec(masked(rule.text));
  if (!word) return invalid(opener, 'This rule has no THEN.');
  const span = subSlice(rule, word.index, word.index + word[0].length);
  return invalid(span, 'A keyword is upper case, with blanks around it.', word[0].toUpperCase());
}

function keywordsOf(rule: Slice, problems: Problem[]): Slice[] {
  const mask = maskedCondition(rule.text);
  const isOneLine = !mask.includes('\n');
  const lineStarts = new Set(Array.from(mask.matchAll(/\n[^\S\n]*/g), (match) => match.index + match[0].length));
  const startsLine = (word: Slice): boolean => lineStarts.has(word.start - rule.start);
  const found = (pattern: RegExp): Slice[] =>
    Array.from(mask.matchAll(pattern), ({ 0: word, index }) => subSlice(rule, index, index + word.length));

  for (const word of found(/\b(?:UNKNOWN|UNBEKANNT)(?=\[)/g).filter((word) => isOneLine || startsLine(word)))
    problems.push(unportable(word, 'A server takes this for the keyword. Write Question = unknown.'));
  const all = found(KEYWORD);
  if (isOneLine) return all;
  const leading = all.filter(startsLine);
  if (leading.some(({ text }) => text === 'THEN' || text === 'DANN')) return leading;
  for (const word of all.filter((one) => !startsLine(one)))
    problems.push(unportable(word, `In a rule of several lines, a server needs ${word.text} at the start of a line.`));
  return all;
}
