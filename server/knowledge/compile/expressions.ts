import { quoted } from '../../runtime/words';
import { knowledgeCodes } from '../codes';
import type { Expression } from '../model';
import type { ExpressionNode, ExpressionSyntax } from '../syntax/expressions';
import { questionsIn } from '../walk';
import type { Resolver } from './resolver';

export function compileExpression(resolver: Resolver, syntax: ExpressionSyntax): Expression | undefined {
  if (syntax.kind === 'invalid') {
    resolver.add(syntax.problem);
    return undefined;
  }
  for (const hint of syntax.hints) resolver.add(hint);
  return compileNode(resolver, syntax.root, false);
}

/** `isIgnored`: the node is part of something that is not evaluated, and has its warning already. */
function compileNode(resolver: Resolver, node: ExpressionNode, isIgnored: boolean): Expression | undefined {
  const place = resolver.place(node);
  switch (node.kind) {
    case 'number':
      return { kind: 'number', number: node.number, place };
    case 'name': {
      const found = resolver.question(node.name);
      if (!found) return undefined;
      const question = resolver.reference(found, node);
      if (found.type === 'num') return { kind: 'question', question, place };
      if (node.name.context !== 'eval') {
        resolver.mismatch(found, node, 'a formula needs numbers.');
        return undefined;
      }
      const message = `${quoted(found.name)} is not numeric, so this is not evaluated and gives no value.`;
      if (!isIgnored) resolver.report(knowledgeCodes.notEvaluated, node, message);
      return { kind: 'unevaluated', questions: [question], place };
    }
    case 'unary': {
      const operand = compileNode(resolver, node.operand, isIgnored);
      return operand && { kind: 'unary', operator: node.operator, operand, place };
    }
    case 'binary': {
      const left = compileNode(resolver, node.left, isIgnored);
      // What a choice or text question is compared with is a value, not a term.
      if (
        left?.kind === 'unevaluated' &&
        node.left.kind === 'name' &&
        node.right.kind === 'name' &&
        node.operator.endsWith('=')
      ) {
        const question = resolver.lookUp(node.left.name.text);
        const value = node.right.name;
        if (question?.kind === 'question' && question.choicesByKey.has(resolver.key(value.text)))
          resolver.choice(question, value);
        else if (resolver.lookUp(value.text)?.kind === 'question') resolver.question(value);
        return { ...left, place };
      }
      const right = compileNode(resolver, node.right, isIgnored);
      return left && right && { kind: 'binary', operator: node.operator, left, right, place };
    }
    case 'opaque': {
      const message = `${quoted(node.label.text)} is not evaluated here, and gives no value. Arithmetic and comparisons are.`;
      if (!isIgnored) resolver.report(knowledgeCodes.notEvaluated, node.label, message);
      const parts = node.parts.map((part) => compileNode(resolver, part, true));
      if (!parts.every((part) => part !== undefined)) return undefined;
      return { kind: 'unevaluated', questions: parts.flatMap(questionsIn), place };
    }
  }
}
