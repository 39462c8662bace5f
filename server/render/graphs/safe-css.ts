/** Reduces a style sheet to rules that paint one picture: they load nothing, and reach nothing around it. */
import { createHash } from 'node:crypto';
import type { CssNode, Declaration, Selector } from 'css-tree';
import generate from 'css-tree/generator';
import parse from 'css-tree/parser';

export interface SafeCss {
  /** The class that the picture's root needs for the rules to hold. */
  readonly scope: string;
  readonly text: string;
  /** What was left out, as it was written. */
  readonly dropped: readonly string[];
}

const PAINTS =
  /^(?:fill|stroke|font|text)(?:-[a-z-]+)?$|^(?:color|opacity|visibility|display|paint-order|(?:letter|word)-spacing|background(?:-color)?)$/;
const COLOR_CALLS = /\b(?:rgb|hsl)a?\([^()]*\)/gi;
const ROOT = /^(?:svg|:root|html|body)$/i;

export function safeCss(source: string): SafeCss {
  const scope = `design-${createHash('sha256').update(source).digest('hex').slice(0, 8)}`;
  const dropped: string[] = [];
  const drop = (node: CssNode): [] => {
    const text = node.type === 'Atrule' ? `@${node.name}` : generate(node).trim();
    if (text !== '' && text !== ';') dropped.push(text);
    return [];
  };
  const sheet = parse(source);
  const rules = (sheet.type === 'StyleSheet' ? sheet.children.toArray() : []).flatMap((rule) => {
    if (rule.type !== 'Rule' || rule.prelude.type !== 'SelectorList') return drop(rule);
    const selectors = rule.prelude.children
      .toArray()
      .flatMap((selector) => (selector.type === 'Selector' && scoped(selector, scope)) || drop(selector));
    const declarations = rule.block.children
      .toArray()
      .flatMap((one) => (one.type === 'Declaration' && onlyPaints(one) ? generate(one) : drop(one)));
    return selectors.length > 0 && declarations.length > 0 ? `${selectors.join(',')}{${declarations.join(';')}}` : [];
  });
  return { scope, text: rules.join('\n'), dropped };
}

function onlyPaints({ property, value }: Declaration): boolean {
  return (
    PAINTS.test(property.toLowerCase()) &&
    value.type === 'Value' &&
    !/[(\\{};<]/.test(generate(value).replace(COLOR_CALLS, ''))
  );
}

/** Undefined for a selector that steps out sideways. */
function scoped(selector: Selector, scope: string): string | undefined {
  const parts = selector.children.toArray();
  const isRooted = parts[0] !== undefined && ROOT.test(generate(parts[0]));
  const rest = isRooted ? parts.slice(1) : parts;
  const step = isRooted ? rest.find((part) => part.type === 'Combinator') : rest[0];
  if (step?.type === 'Combinator' && step.name !== ' ' && step.name !== '>') return undefined;
  const text = rest.map((part) => (part.type === 'Combinator' ? part.name : generate(part))).join('');
  return /[{}<&]/.test(text) ? undefined : `.${scope}${isRooted ? '' : ' '}${text}`;
}
