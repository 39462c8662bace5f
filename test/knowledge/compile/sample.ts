import { compilersOf } from '../../../server/wiki/compilers';
import { knowledgeBaseOf } from '../../../server/knowledge/knowledge-base';
import { memoryWiki, type MemoryWiki } from '../../support/memory-wiki';

export const block = (markup: string, ...lines: string[]) => `%%${markup}\n${lines.join('\n')}\n%\n`;

export const TERMS =
  block(
    'Question',
    'Intake #1',
    '- Pump state [oc]',
    '-- smooth',
    '-- rattling',
    '- Signs [mc]',
    '-- smoke',
    '-- leak',
    '- Runs [yn]',
    '- Oil level [num] {ml} (0 900)',
    '- Wear [num] <abstract>',
    '- Note [text]',
    '- Serviced [date]',
    'Details',
  ) + block('Solution', 'Worn bearing', 'Oil shortage');

/** The sample's terms, and this text on the page Main. */
export const wikiWith = (text: string, settings = '') =>
  memoryWiki({ 'Terms.txt': block('KnowledgeBase', 'Pumps', settings) + TERMS, 'Main.txt': text });

export const knowledgeOf = (wiki: MemoryWiki) =>
  knowledgeBaseOf(wiki.database, compilersOf(wiki.database, 'KnowledgeBase')[0].id);

/** The knowledge base with this text, which must have no squiggle of any kind. */
export async function compiled(text: string, settings?: string) {
  const wiki = wikiWith(text, settings);
  const squiggles = await wiki.squiggles();
  if (squiggles.length > 0) throw new Error(squiggles.join('\n'));
  return knowledgeOf(wiki);
}

/** Each squiggle as `code: text`, with ` -> replacement` if it has a quick fix. */
export async function squigglesOf(text: string, settings?: string) {
  const wiki = wikiWith(text, settings);
  return (await wiki.diagnostics()).map(
    (one) => `${one.code}: ${wiki.textAt(one)}${one.replacement === undefined ? '' : ` -> ${one.replacement}`}`,
  );
}

export const node = (id: string, inside: string) => `<node fcid="${id}">${inside}</node>`;
export const action = (id: string, text: string) => node(id, `<action markup="KnOffice"><![CDATA[${text}]]></action>`);
export const edge = (origin: string, target: string, guard?: string) =>
  `<edge fcid="${origin}-${target}"><origin>${origin}</origin><target>${target}</target>${
    guard === undefined ? '' : `<guard markup="KnOffice">${guard}</guard>`
  }</edge>`;
export const flowchart = (name: string, ...parts: string[]) =>
  block('DiaFlux', `<flowchart name="${name}" autostart="true">`, ...parts, '</flowchart>');

/** A part of the model on one line, as `kind(field, ...)`, without places and written texts. */
export function shown(part): string {
  if (Array.isArray(part)) return part.map(shown).join(', ');
  if (typeof part !== 'object') return String(part);
  if ('minOpen' in part) return `${part.minOpen ? ']' : '['}${part.min} ${part.max}${part.maxOpen ? '[' : ']'}`;
  if (part.kind === 'binary') return `(${shown(part.left)} ${part.operator} ${shown(part.right)})`;
  const fields = Object.entries(part)
    .filter(([key]) => key !== 'kind' && key !== 'place' && !(key === 'text' && part.place))
    .map(([, value]) => shown(value))
    .join(', ');
  const isLeaf = part.kind === 'question' || (part.kind === 'number' && !part.question);
  return part.kind && !isLeaf ? `${part.kind}(${fields})` : fields;
}

export const shownRules = ({ rules }) => rules.map((rule) => `${shown(rule.condition)} => ${shown(rule.actions)}`);
