import { didYouMean, nearest } from '../../runtime/nearest';
import { quoted } from '../../runtime/words';
import { knowledgeCodes } from '../codes';
import type { Action, Rule } from '../model';
import type { ActionSyntax } from '../syntax/actions';
import { unportable } from '../syntax/faults';
import { inInterval, SCORES } from '../syntax/literals';
import type { RuleSyntax } from '../syntax/rules';
import { compileCondition, hintAtSpelling, portableValue, warnOfHiddenChoice } from './conditions';
import { compileExpression } from './expressions';
import type { Resolver } from './resolver';
import type { QuestionSignature } from './signatures';

type Assignment = Extract<ActionSyntax, { kind: 'assign' }>;

/** A rule with any error is dropped whole, but all of its parts are checked. */
export function compileRule(resolver: Resolver, syntax: RuleSyntax): Rule | undefined {
  const condition = compileCondition(resolver, syntax.condition);
  const except = syntax.except && compileCondition(resolver, syntax.except);
  const [actions, elseActions, unknownActions] = [syntax.actions, syntax.elseActions, syntax.unknownActions].map(
    (written = []) => {
      const compiled = written.map((action) => compileAction(resolver, action, syntax.origin));
      return compiled.every((action) => action !== undefined) ? compiled : undefined;
    },
  );
  if (!condition || (syntax.except && !except) || !actions || !elseActions || !unknownActions) return undefined;
  return {
    ...resolver.written(syntax),
    origin: syntax.origin,
    condition,
    except,
    actions,
    elseActions,
    unknownActions,
  };
}

export function compileAction(resolver: Resolver, syntax: ActionSyntax, origin?: Rule['origin']): Action | undefined {
  if (syntax.kind === 'invalid') {
    resolver.add(syntax.problem);
    return undefined;
  }
  resolver.add(syntax.hint);
  const written = resolver.written(syntax);
  if (syntax.kind === 'indicate') {
    const target = resolver.term(syntax.target, syntax.kinds);
    return (
      target && {
        ...written,
        kind: 'indicate',
        target: resolver.reference(target, syntax.target),
        indication: syntax.indication,
      }
    );
  }
  if (syntax.kind === 'compute') {
    const question = resolver.question(syntax.target);
    if (question && question.type !== 'num') {
      resolver.mismatch(question, syntax, 'a formula gives a number. Put a value with parentheses in quotes.');
      return undefined;
    }
    const formula = compileExpression(resolver, syntax.formula);
    return (
      question &&
      formula && { ...written, kind: 'compute', question: resolver.reference(question, syntax.target), formula }
    );
  }
  const target = resolver.term(syntax.target, ['question', 'solution']);
  if (target?.kind === 'question') return compileSetting(resolver, syntax, target, origin);
  const points = target && scoreOf(resolver, syntax);
  if (!target || points === undefined) return undefined;
  return {
    ...written,
    kind: 'score',
    solution: resolver.reference(target, syntax.target),
    score: syntax.value.text,
    points,
  };
}

function scoreOf(resolver: Resolver, { value }: Assignment): number | undefined {
  const points = SCORES.get(value.text);
  if (points === undefined) {
    const suggestion = nearest(value.text, SCORES.keys());
    const advice = didYouMean(suggestion) || ' Scores run from P1 to P7 for a solution, and from N1 to N7 against it.';
    resolver.report(knowledgeCodes.invalidValue, value, `${quoted(value.text)} is not a score.${advice}`, suggestion);
  } else if (value.quoted) resolver.add(unportable(value, 'A server takes a score only without quotes.', value.text));
  return points;
}

function compileSetting(
  resolver: Resolver,
  syntax: Assignment,
  question: QuestionSignature,
  origin?: Rule['origin'],
): Action | undefined {
  const { target, value: name } = syntax;
  const isImplied = origin === 'dash-tree' || origin === 'abstraction-table';
  if (question.type === 'num' && !isImplied && !name.quoted && /\S\s+[-+*/]\s|[*/]/.test(name.text)) {
    resolver.report(knowledgeCodes.syntax, name, 'A formula stands in parentheses.', `(${name.text})`);
    return undefined;
  }
  const value = portableValue(
    resolver,
    question,
    name,
    !isImplied && (SCORES.has(name.text) || /unknown/i.test(name.text)),
  );
  if (!value) return undefined;
  if (origin === 'dash-tree') hintAtSpelling(resolver, value, name);
  if (value.kind === 'unknown') warnOfHiddenChoice(resolver, question, name);
  if (value.kind !== 'number' && !isImplied && syntax.text[target.end - syntax.start] === '=')
    resolver.add(
      unportable({ start: target.end, end: target.end + 1 }, 'A server needs a blank before this "=".', ' ='),
    );
  if (
    value.kind === 'number' &&
    origin === 'abstraction-table' &&
    question.range &&
    inInterval(question.range, value.number)
  )
    resolver.add(unportable(name, "In this table, a server rejects a number inside its question's range. Use a rule."));
  return { ...resolver.written(syntax), kind: 'set', question: resolver.reference(question, target), value };
}
