import type { Slice } from '../../markup/text';
import { didYouMean, nearest } from '../../runtime/nearest';
import { Pattern } from '../../runtime/pattern';
import { listed, quoted } from '../../runtime/words';
import { knowledgeCodes } from '../codes';
import type { Comparator, Condition, Reference, Value } from '../model';
import { parseCondition, type ConditionSyntax } from '../syntax/conditions';
import { unportable } from '../syntax/faults';
import { parseNumber, parseState, parseUserRating, STATES } from '../syntax/literals';
import { rewriteName, withoutComments, writeName, type Name } from '../syntax/names';
import { compileExpression } from './expressions';
import type { Resolver } from './resolver';
import type { QuestionSignature, Signature } from './signatures';

type Comparison = Extract<ConditionSyntax, { kind: 'compare' }>;

/** Parses and resolves. Undefined if it has an error, which the resolver then holds. */
export function resolveCondition(resolver: Resolver, text: Slice): Condition | undefined {
  return compileCondition(resolver, parseCondition(withoutComments(text)));
}

export function compileCondition(resolver: Resolver, syntax: ConditionSyntax, isGuard = false): Condition | undefined {
  if (syntax.kind === 'invalid') {
    resolver.add(syntax.problem);
    return undefined;
  }
  resolver.add(syntax.hint);
  const written = resolver.written(syntax);
  switch (syntax.kind) {
    case 'and':
    case 'or': {
      const operands = syntax.operands.map((operand) => compileCondition(resolver, operand, isGuard));
      return operands.every((operand) => operand !== undefined)
        ? { ...written, kind: syntax.kind, operands }
        : undefined;
    }
    case 'not': {
      const operand = compileCondition(resolver, syntax.operand, isGuard);
      return operand && { ...written, kind: 'not', operand };
    }
    case 'eval': {
      const expression = compileExpression(resolver, syntax.expression);
      return expression && { ...written, kind: 'eval', expression };
    }
    case 'compare':
      return compileComparison(resolver, syntax);
    case 'exit':
    case 'processed': {
      const flowchart = resolveFlowchart(
        resolver,
        syntax.subject,
        syntax.kind === 'exit' ? ['exit', syntax.exit] : undefined,
      );
      if (!isGuard) resolver.report(knowledgeCodes.syntax, syntax, "Only a flowchart's edge can test a flowchart.");
      if (!flowchart || !isGuard) return undefined;
      const [reference, exit] = flowchart;
      return exit
        ? { ...written, kind: 'exit', flowchart: reference, exit }
        : { ...written, kind: 'processed', flowchart: reference };
    }
    default:
      return compileQuestionTest(resolver, syntax, isGuard);
  }
}

/** A flowchart, and one of its start or exit nodes if that is asked for. */
export function resolveFlowchart(
  resolver: Resolver,
  name: Name,
  node?: ['start' | 'exit', Name],
): [Reference, Reference?] | undefined {
  const exactly = (defined: string, written: Name): Reference => {
    if (defined !== written.text)
      resolver.add(
        unportable(written, `While it runs, a server finds only the spelling ${quoted(defined)}.`, writeName(defined)),
      );
    return resolver.reference({ name: defined }, written);
  };
  const flowchart = resolver.term(name, ['flowchart']);
  if (!flowchart) return undefined;
  const reference = exactly(flowchart.name, name);
  if (!node) return [reference];
  const found = resolver.node(flowchart, ...node);
  return found === undefined ? undefined : [reference, exactly(found, node[1])];
}

function compileQuestionTest(
  resolver: Resolver,
  syntax: Extract<ConditionSyntax, { subject: Name }>,
  isGuard: boolean,
): Condition | undefined {
  if (isGuard && syntax.kind === 'unknown')
    resolver.add(unportable(syntax, 'On an edge, a server takes only Question = unknown.'));
  if (isGuard && syntax.kind === 'regex')
    resolver.add(unportable(syntax, 'A server takes no regular expression on an edge.'));
  const found = resolver.question(syntax.subject);
  const test = found && { ...resolver.written(syntax), question: resolver.reference(found, syntax.subject) };
  if (syntax.kind === 'regex') {
    const fault = Pattern.problemWith(syntax.pattern.text);
    if (fault === undefined) return test && { ...test, kind: 'regex', pattern: syntax.pattern.text };
    resolver.report(knowledgeCodes.syntax, syntax.pattern, `This is not a regular expression: ${fault}.`);
    return undefined;
  }
  if (!test) return undefined;
  if (syntax.kind !== 'interval') return { ...test, kind: syntax.kind === 'known' ? 'known' : 'unknown' };
  if (found.type === 'num') return { ...test, kind: 'interval', interval: syntax.interval };
  resolver.mismatch(found, syntax, 'only a number can lie in an interval.');
  return undefined;
}

function compileComparison(resolver: Resolver, syntax: Comparison): Condition | undefined {
  const subject = resolver.term(syntax.subject, ['question', 'solution']);
  if (!subject) return undefined;
  const comparator = syntax.comparator === '!=' ? '=' : syntax.comparator;
  const atom =
    subject.kind === 'question'
      ? compareQuestion(resolver, syntax, subject, comparator)
      : compareSolution(resolver, syntax, subject, comparator);
  return atom && syntax.comparator === '!='
    ? {
        ...resolver.written(syntax),
        kind: 'not',
        operand: { ...atom, text: `${writeName(subject.name)} = ${writeName(syntax.value.text)}` },
      }
    : atom;
}

function compareSolution(
  resolver: Resolver,
  syntax: Comparison,
  found: Signature,
  comparator: Comparator,
): Condition | undefined {
  const { value } = syntax;
  const test = { ...resolver.written(syntax), solution: resolver.reference(found, syntax.subject) };
  const state = parseState(value.text);
  const rating = parseUserRating(value.text);
  const atom: Condition | undefined = state ? { ...test, kind: 'state', state } : rating && { ...test, kind: rating };
  if (!atom || comparator !== '=') {
    const suggestion = nearest(value.text, [...STATES, 'confirmed', 'rejected']);
    const message = `${quoted(found.name)} is a solution, which is tested with "=" for ${listed(STATES, 'or')}.`;
    resolver.report(knowledgeCodes.wrongType, atom ? syntax : value, message + didYouMean(suggestion), suggestion);
    return undefined;
  }
  if (syntax.comparator === '!=')
    resolver.add(unportable(syntax, 'For a solution, a server needs NOT (Solution = state).'));
  if (value.quoted) resolver.add(unportable(value, 'A server takes a state only without quotes.', value.text));
  if (value.text.toLowerCase() === 'bestätigt')
    resolver.add(unportable(value, 'A server misses this word.', 'confirmed'));
  return atom;
}

function compareQuestion(
  resolver: Resolver,
  syntax: Comparison,
  found: QuestionSignature,
  comparator: Comparator,
): Condition | undefined {
  const test = { ...resolver.written(syntax), question: resolver.reference(found, syntax.subject) };
  if (comparator !== '=' && found.type !== 'num') {
    resolver.mismatch(found, syntax, `only numbers can be compared with "${comparator}".`);
    return undefined;
  }
  const word = syntax.value.quoted ? '' : syntax.value.text.toLowerCase();
  if (comparator === '=' && (word === 'known' || word === 'unknown')) {
    if (syntax.comparator === '!=') resolver.add(unportable(syntax, `A server needs NOT (Question = ${word}).`));
    warnOfHiddenChoice(resolver, found, syntax.value);
    return { ...test, kind: word };
  }
  const value = portableValue(resolver, found, syntax.value, !!parseState(word) || !!parseUserRating(word));
  switch (value?.kind) {
    case 'choices':
      return { ...test, kind: 'choice', choice: resolver.reference({ name: value.choices.join() }, syntax.value) };
    case 'number':
      return { ...test, kind: 'number', comparator, number: value.number };
    case 'text':
      return { ...test, kind: 'text', value: value.text };
    case 'date':
      return { ...test, kind: 'date', time: value.time };
    case 'unknown':
      resolver.mismatch(found, syntax.value, `only a number can follow "${comparator}".`);
      return undefined;
    case undefined:
      return undefined;
  }
}

/** For the places where a server matches a choice by its exact spelling. */
export function hintAtSpelling(resolver: Resolver, value: Value | undefined, written: Name): void {
  const [choice] = value?.kind === 'choices' ? value.choices : [];
  if (choice !== undefined && choice !== written.text)
    resolver.add(
      unportable(written, `Here, a server finds only the spelling ${quoted(choice)}.`, rewriteName(written, choice)),
    );
}

export function warnOfHiddenChoice(resolver: Resolver, question: QuestionSignature, word: Name): void {
  if (!question.choicesByKey.has(resolver.key(word.text))) return;
  const message = `Without quotes this is the keyword, not the choice ${quoted(word.text)}.`;
  resolver.report(knowledgeCodes.noEffect, word, message, writeName(word.text, 'value'));
}

/** We read a value by its question's type; a server goes by its looks. `isKeyword`: it looks like syntax there. */
export function portableValue(
  resolver: Resolver,
  question: QuestionSignature,
  name: Name,
  isKeyword: boolean,
): Value | undefined {
  const value = resolver.value(question, name);
  if (value?.kind === 'number') {
    if (name.quoted) resolver.add(unportable(name, 'A server takes a number only without quotes.', name.text));
  } else if (value && value.kind !== 'unknown' && !name.quoted && (isKeyword || parseNumber(name.text) !== undefined))
    resolver.add(unportable(name, 'A server needs quotes around this value.', writeName(name.text, 'value')));
  return value;
}
