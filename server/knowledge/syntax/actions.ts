/** Actions, as in rules and flowchart nodes. */
import type { Problem } from '../../markup/problem';
import { subSlice, trimmed, type Slice } from '../../markup/text';
import type { Indication, TermKind } from '../model';
import { bracketForm } from './conditions';
import { parseEval, parseExpression, type ExpressionSyntax } from './expressions';
import { invalid, unportable, type Invalid } from './faults';
import { masked, parseName, type Name } from './names';

export type ActionSyntax =
  | Invalid
  | (Slice & { readonly target: Name; readonly hint?: Problem } & (
        | { readonly kind: 'assign'; readonly value: Name }
        | { readonly kind: 'compute'; readonly formula: ExpressionSyntax }
        | { readonly kind: 'indicate'; readonly indication: Indication; readonly kinds: readonly TermKind[] }
      ));

const ASKABLE: readonly TermKind[] = ['question', 'questionnaire'];
const INDICATIONS = new Map<string, Indication>([
  ['NOT', 'contra'],
  ['NICHT', 'contra'],
  ['INSTANT', 'instant'],
  ['SOFORT', 'instant'],
  ['ALWAYS', 'always'],
  ['IMMER', 'always'],
]);

/** The text must be trimmed, not empty, and free of comments. */
export function parseAction(slice: Slice): ActionSyntax {
  const mask = masked(slice.text);
  const form = bracketForm(slice, mask);
  if (form) return parseIndication(slice, form.keyword, form.argument);
  const at = mask.indexOf('=');
  if (at < 0) return { ...slice, kind: 'indicate', indication: 'normal', kinds: ASKABLE, target: parseName(slice) };

  const sign = subSlice(slice, at, at + 1);
  const right = trimmed(subSlice(slice, at + 1));
  if (at === 0) return invalid(sign, 'A question or solution is missing before "=".');
  if (/\s[-+]$/.test(mask.slice(0, at)))
    return invalid(subSlice(slice, at - 1, at + 1), 'An action sets with "=". To add, write Count = (Count + 1).');
  if (right.text === '') return invalid(sign, 'A value or score is missing after "=".');
  const target = parseName(subSlice(slice, 0, at));
  const formula = parseEval(right) ?? (right.text.startsWith('(') ? parseExpression(right, 'formula') : undefined);
  if (formula) return { ...slice, kind: 'compute', target, formula };
  const second = mask.indexOf('=', at + 1);
  if (second >= 0)
    return invalid(subSlice(slice, second, second + 1), 'An action has one "=". Separate several actions with ";".');
  return { ...slice, kind: 'assign', target, value: parseName(right, 'value') };
}

function parseIndication(slice: Slice, keyword: Slice, argument: Slice): ActionSyntax {
  const word = keyword.text.toUpperCase();
  const indication = INDICATIONS.get(word);
  if (word === 'ERFRAGE') return invalid(slice, 'ERFRAGE[...] is gone: the name alone asks.', argument.text);
  if (word === 'CALL') return invalid(keyword, 'Only a flowchart node can call a flowchart.');
  if (!indication) return invalid(keyword, 'Only INSTANT, ALWAYS or NOT can stand before "[" in an action.');
  const hint = word !== keyword.text && unportable(keyword, `A server needs ${word} in upper case.`, word);
  return { ...slice, kind: 'indicate', indication, kinds: ASKABLE, target: parseName(argument), ...(hint && { hint }) };
}
