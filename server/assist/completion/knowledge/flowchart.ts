/** The XML of a `%%DiaFlux` block. It is searched rather than parsed, since it is rarely well formed while typed. */
import { writeName } from '../../../knowledge/syntax/names';
import { MAX_LOOK_BACK, type BlockSite } from '../../site';
import { gapOf, offer, STOP, type Entry, type Piece, type Suggestion } from '../suggestion';
import { completeAction, completeCondition } from './clauses';
import { nameGap, termsFor } from './terms';

const OPEN_ELEMENT = /<(action|guard|decision|origin|target)\b[^<>]*>(?:\s*<!\[CDATA\[((?:(?!\]\]>).)*)|([^<]*))$/s;
const NODE = /<node\b[^<>]*?\bfcid\s*=\s*["']([^"']+)["'][^<>]*>(.*?)(?=<\/node|<node|<edge|$)/gs;
const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", '#39': "'" };

function decoded(xml: string): string {
  return xml.replace(/&(lt|gt|amp|quot|apos|#39);/g, (_, name: string) => ENTITIES[name] ?? '');
}

export function completeFlowchart(site: BlockSite): Suggestion[] {
  const [, element, raw, escaped = ''] = OPEN_ELEMENT.exec(site.before.slice(-MAX_LOOK_BACK)) ?? [];
  if (element === undefined) return completeElement(site);
  if (raw !== undefined) return completeText({ ...site, after: site.after.replace(/\]\]>.*/, '') }, element, raw);
  const found = completeText({ ...site, after: site.after.replace(/<.*/, '') }, element, decoded(escaped));
  const inXml = (insert: string | readonly Piece[]): Entry['insert'] =>
    typeof insert === 'string'
      ? writeName(insert, 'xml')
      : insert.map((piece) => (typeof piece === 'string' ? writeName(piece, 'xml') : piece));
  return found.map((one) => ({
    ...one,
    insert: inXml(one.insert ?? one.label),
    gap: { ...one.gap, start: site.offset - writtenLength(escaped, site.offset - one.gap.start) },
  }));
}

/** How much of the XML's end it takes to say that many characters. */
function writtenLength(xml: string, length: number): number {
  const characters = xml.match(/&(?:lt|gt|amp|quot|apos|#39);|[^]/g) ?? [];
  return characters.slice(characters.length - length).join('').length;
}

function completeText(site: BlockSite, element: string, text: string): Suggestion[] {
  const options = { inFlowchart: true, expected: true };
  if (element === 'guard') return completeCondition(site, text, options);
  if (element === 'action') return completeAction(site, text, options);
  const gap = nameGap(site, text, true);
  if (!gap) return [];
  return element === 'decision' ? termsFor(site, gap, ['question', 'solution']) : offer(gap, nodesOf(site, element));
}

/** No edge leaves an exit node, or enters a start node. */
function nodesOf({ block }: BlockSite, side: string): Entry[] {
  return [...block.text.matchAll(NODE)]
    .filter(([, , body]) => !body?.includes(side === 'origin' ? '<exit' : '<start'))
    .map(([, id = '', body = '']) => ({
      label: decoded(id),
      kind: 'variable',
      detail: decoded(body.replace(/<!\[CDATA\[(.*?)\]\]>|<[^<>]*>/gs, '$1'))
        .trim()
        .slice(0, 60),
    }));
}

function completeElement(site: BlockSite): Suggestion[] {
  const name = /<(\w*)$/.exec(site.line)?.[1];
  if (name === undefined) return [];
  const parent = [...site.before.matchAll(/<(\/?)(?:node|edge|comment)\b/g)].at(-1);
  const number =
    1 + [...site.block.text.matchAll(/#\w+_(\d+)/g)].reduce((most, [, one]) => Math.max(most, Number(one)), 0);
  const plain = (tag: string): Piece[] => [`${tag}>`, STOP, `</${tag}>`];
  const clause = (tag: string): Piece[] => [`${tag} markup="KnOffice"><![CDATA[`, STOP, `]]></${tag}>`];
  const children: Record<string, Record<string, Piece[]>> = {
    '<node': {
      action: clause('action'),
      ...Object.fromEntries(['start', 'exit', 'decision', 'snapshot', 'comment'].map((tag) => [tag, plain(tag)])),
    },
    '<edge': { guard: clause('guard'), origin: plain('origin'), target: plain('target') },
    '<comment': {},
  };
  const inChart = {
    node: [`node fcid="#node_${number}">\n  <`, STOP, '\n</node>'],
    edge: [`edge fcid="#rule_${number}">\n  <`, ...plain('origin'), '\n  <', ...plain('target'), '\n</edge>'],
  };
  const elements = children[parent?.[0] ?? ''] ?? (parent?.[0] === '</comment' ? {} : inChart);
  const entries = Object.entries(elements).map(([label, insert]): Entry => ({
    label,
    kind: 'markup',
    insert,
    continues: true,
  }));
  return offer(gapOf(site, name, true), entries);
}
