/** The conditions that d3web writes into `<Check type="Condition">`. */
import { quoted } from '../../runtime/words';
import type { Place } from '../../wiki/places';
import type { Resolver } from '../compile/resolver';
import { NO, YES, type Comparator, type Condition } from '../model';
import { parseState } from '../syntax/literals';
import { caseCodes } from './codes';
import { resolveValue } from './resolve-value';
import type { XmlElement } from './xml';

const COMPARATORS = new Map<string, Comparator>([
  ['numLess', '<'],
  ['numLessEqual', '<='],
  ['numEqual', '='],
  ['numGreaterEqual', '>='],
  ['numGreater', '>'],
]);

export function resolveXmlCondition(resolver: Resolver, element: XmlElement, place: Place): Condition | undefined {
  const type = element.attributes.get('type')?.text ?? '';
  const unsupported = (): Condition | undefined => {
    resolver.report(caseCodes.unsupported, element, `KnowCI cannot evaluate this ${quoted(type)} condition.`);
    return undefined;
  };
  if (type !== 'and' && type !== 'or' && type !== 'not') return atomOf(resolver, element, type, place) ?? unsupported();
  const operands = element.children.map((child) => resolveXmlCondition(resolver, child, place));
  if (!operands.every((operand) => operand !== undefined)) return undefined;
  const [operand] = operands;
  if (!operand || (type === 'not' && operands.length > 1)) return unsupported();
  if (type === 'not') return { kind: type, operand, text: `NOT (${operand.text})`, place };
  return { kind: type, operands, text: operands.map(({ text }) => `(${text})`).join(` ${type.toUpperCase()} `), place };
}

function atomOf(resolver: Resolver, { attributes }: XmlElement, type: string, place: Place): Condition | undefined {
  const name = attributes.get('name') ?? attributes.get('id');
  if (!name) return undefined;
  const fixed = type === 'choiceYes' ? YES : type === 'choiceNo' ? NO : undefined;
  const written = fixed === undefined ? attributes.get('value') : { ...name, text: fixed };
  const comparator = COMPARATORS.get(type) ?? '=';
  const source = { text: `${name.text} ${comparator} ${written?.text ?? type}`, place };
  if (type === 'DState') {
    const [solution, state] = [resolver.solution(name), parseState(written?.text ?? '')];
    return solution && state && { ...source, kind: 'state', solution: { name: solution.name, place }, state };
  }
  const found = resolver.question(name);
  if (!found) return undefined;
  const question = { name: found.name, place };
  if (type === 'known' || type === 'unknown') return { ...source, kind: type, question };
  if (!written || !(COMPARATORS.has(type) || /^(?:equal|textEqual|choiceYes|choiceNo)$/.test(type))) return undefined;
  const value = resolveValue(resolver, found, written, 'xml')?.value;
  if (value?.kind === 'number') return { ...source, kind: 'number', question, comparator, number: value.number };
  if (!value || comparator !== '=') return undefined;
  if (value.kind === 'text') return { ...source, kind: 'text', question, value: value.text };
  if (value.kind === 'date') return { ...source, kind: 'date', question, time: value.time };
  if (value.kind === 'unknown') return { ...source, kind: 'unknown', question };
  const operands = value.choices.map((choice): Condition => ({
    ...source,
    kind: 'choice',
    question,
    choice: { name: choice, place },
  }));
  return { ...source, kind: 'and', operands };
}
