/** What conditions, formulas and actions mention. */
import type { Action, Atom, Condition, Expression, Reference, Rule } from './model';

export function atomsOf(condition: Condition): Atom[] {
  if ('operands' in condition) return condition.operands.flatMap(atomsOf);
  return condition.kind === 'not' ? atomsOf(condition.operand) : [condition];
}

export function questionsIn(expression: Expression): readonly Reference[] {
  switch (expression.kind) {
    case 'number':
      return [];
    case 'question':
      return [expression.question];
    case 'unary':
      return questionsIn(expression.operand);
    case 'binary':
      return [...questionsIn(expression.left), ...questionsIn(expression.right)];
    case 'unevaluated':
      return expression.questions;
  }
}

/** The questions, solutions and flowcharts that a condition looks at. */
export function subjectsOf(condition: Condition): Reference[] {
  return atomsOf(condition).flatMap((atom) => {
    if (atom.kind === 'eval') return questionsIn(atom.expression);
    return 'question' in atom ? atom.question : 'solution' in atom ? atom.solution : atom.flowchart;
  });
}

/** The term that an action scores, sets or indicates. */
export function targetOf(action: Action): Reference {
  return action.kind === 'score' ? action.solution : action.kind === 'indicate' ? action.target : action.question;
}

export function allActionsOf(rule: Rule): Action[] {
  return [...rule.actions, ...rule.elseActions, ...rule.unknownActions];
}
