/** Conditions and actions, as rules, tables, lists and flowcharts have them. Each text ends at the cursor. */
import { said } from '../../documentation/documentation';
import type { BlockSite } from '../../site';
import { gapAtEnd, missing, offer, STOP, type Entry, type Suggestion } from '../suggestion';
import { afterLast, blotted, followedBy, membersFor, nameGap, termsFor, valuesFor, type Wanted } from './terms';

const MEANINGS: Readonly<Record<string, string>> = {
  IF: 'Starts a rule.',
  THEN: 'What the rule does when its condition holds.',
  ELSE: 'What the rule does when its condition is false.',
  EXCEPT: 'A condition under which the rule does nothing.',
  UNKNOWN: 'What the rule does when its condition is unknown.',
  AND: 'Both conditions hold.',
  OR: 'One of the conditions holds.',
  NOT: 'The condition is false.',
  'KNOWN[]': 'The question has a value.',
  'UNKNOWN[]': 'The question was answered with "unknown".',
  'INSTANT[]': 'Asks this next.',
  'ALWAYS[]': 'Asks this again, even if it has an answer.',
  'NOT[]': 'Keeps this from being asked.',
  'CALL[]': 'Runs another flowchart from one of its start nodes.',
  'IS_ACTIVE[]': 'The called flowchart has reached this exit node.',
  'PROCESSED[]': 'The called flowchart has reached any exit node.',
};

/** For the word at the cursor. */
export function keywordsFor(site: BlockSite, labels: readonly string[]): Suggestion[] {
  const entries = labels.map((label): Entry => ({
    label,
    kind: 'keyword',
    insert: label.endsWith('[]') ? [label.slice(0, -1), STOP, ']'] : `${label} `,
    continues: true,
    about: said({ prose: MEANINGS[label] ?? '' }),
  }));
  return offer(gapAtEnd(site, /[^\s(;>[!&|]*$/), entries);
}

const CONNECTIVE = /(?<![^\s()])(?:AND|OR|NOT|UND|ODER|NICHT)(?=[\s(])|[&|(]|!(?!=)/g;
const ASKABLE: readonly Wanted[] = ['question', 'questionnaire'];
const IN_BRACKETS: ReadonlyMap<string, readonly Wanted[]> = new Map([
  ...['KNOWN', 'UNKNOWN', 'BEKANNT', 'UNBEKANNT'].map((word) => [word, ['question']] as const),
  ...['INSTANT', 'ALWAYS', 'NOT', 'SOFORT', 'IMMER', 'NICHT'].map((word) => [word, ASKABLE] as const),
  ...['CALL', 'IS_ACTIVE', 'PROCESSED'].map((word) => [word, ['flowchart']] as const),
]);

export interface ClauseOptions {
  /** The keywords that may follow once the clause is complete. */
  readonly next?: readonly string[];
  readonly inFlowchart?: boolean;
  /** Something must be written at the clause's start. */
  readonly expected?: boolean;
}

export function completeCondition(site: BlockSite, text: string, options: ClauseOptions = {}): Suggestion[] {
  const special = inBrackets(site, text) ?? inFormula(site, text, /\beval\s*\(/g);
  if (special) return special;
  const atom = afterLast(text, CONNECTIVE);
  const mask = blotted(atom);
  const sign = /[<>!=]=?/.exec(mask);
  const isComplete = /(?:[<>=]\s*[^\s=].*|[\])]|\d\s*\[)\s+\w*$/s.test(mask);
  const keywords = isComplete ? keywordsFor(site, ['AND', 'OR', ...(options.next ?? [])]) : [];
  if (sign) {
    const gap = nameGap(site, atom.slice(sign.index + sign[0].length), true);
    const values = gap && !/[<>]/.test(sign[0]) ? valuesFor(site, gap, atom.slice(0, sign.index), 'test') : [];
    return [...values, ...keywords];
  }
  const gap = /[[\])]/.test(mask) ? undefined : nameGap(site, atom, atom !== text || options.expected === true);
  if (!gap) return keywords;
  const starters = ['NOT', 'KNOWN[]', 'UNKNOWN[]', ...(options.inFlowchart ? ['IS_ACTIVE[]', 'PROCESSED[]'] : [])];
  return [
    ...termsFor(site, gap, ['question', 'solution']),
    ...(/[\s"]/.test(atom.trimStart()) ? [] : keywordsFor(site, starters)),
  ];
}

export function completeAction(site: BlockSite, text: string, options: ClauseOptions = {}): Suggestion[] {
  const action = afterLast(text, /;/g);
  const special = inBrackets(site, action) ?? inFormula(site, action, /=\s*(?:eval\s*)?\(/g);
  if (special) return special;
  const mask = blotted(action);
  const sign = mask.indexOf('=');
  const isComplete = /(?:=\s*\S.*\s|\]\s|\S\s*\n)\s*\w*$/s.test(mask) || (action !== text && /\n\s*\w*$/.test(mask));
  const keywords = isComplete ? keywordsFor(site, options.next ?? []) : [];
  const gap = nameGap(site, action.slice(sign + 1), sign >= 0 || (action === text && options.expected === true));
  if (!gap || /[[\]]/.test(mask)) return keywords;
  if (sign >= 0) return [...valuesFor(site, gap, action.slice(0, sign), 'action'), ...keywords];
  const starters = ['INSTANT[]', 'ALWAYS[]', 'NOT[]', ...(options.inFlowchart ? ['CALL[]'] : [])];
  const terms = termsFor(site, gap, ['solution', ...ASKABLE]);
  return [...keywords, ...terms, ...(/[\s"]/.test(action.trimStart()) ? [] : keywordsFor(site, starters))];
}

/** In `KNOWN[`, `CALL[Flowchart(` and their like. */
function inBrackets(site: BlockSite, text: string): Suggestion[] | undefined {
  const [, written = '', masked = ''] = /\b([A-Za-z_]+)\s*\[([^[\]\n]*)$/.exec(blotted(text)) ?? [];
  const keyword = written.toUpperCase();
  const kinds = IN_BRACKETS.get(keyword);
  if (!kinds) return undefined;
  const inside = text.slice(text.length - masked.length);
  const nodes = keyword === 'CALL' ? 'start' : keyword === 'IS_ACTIVE' ? 'exit' : undefined;
  const open = nodes ? masked.indexOf('(') : -1;
  const gap = masked.includes(')') ? undefined : nameGap(site, inside.slice(open + 1), true);
  if (!gap) return [];
  if (!nodes) return followedBy(termsFor(site, gap, kinds), missing(']', site, gap));
  if (open >= 0) {
    const closers = missing(')', site, gap) && `)${missing(']', site, gap)}`;
    return followedBy(membersFor(site, gap, inside.slice(0, open), nodes, 'plain'), closers);
  }
  const flowcharts = termsFor(site, gap, kinds);
  if (missing('(', site, gap) === '') return flowcharts;
  const closers = `)${missing(']', site, gap)}`;
  return flowcharts.map((one) => ({
    ...one,
    insert: [one.insert ?? one.label, '(', STOP, closers].flat(),
    continues: true,
  }));
}

/** After an opening parenthesis that `opener` matches and that is not closed yet. */
function inFormula(site: BlockSite, text: string, opener: RegExp): Suggestion[] | undefined {
  const formula = afterLast(text, opener);
  if (formula === text) return undefined;
  let depth = 1;
  for (const character of blotted(formula)) {
    depth += character === '(' ? 1 : character === ')' ? -1 : 0;
    if (depth === 0) return undefined;
  }
  const operand = afterLast(formula, /[-+*/(<>=&|!,]/g);
  const gap = nameGap(site, operand, true);
  const isEval = /eval\s*\($/.test(text.slice(0, text.length - formula.length));
  return gap ? termsFor(site, gap, ['number'], isEval ? 'eval' : 'formula') : [];
}
