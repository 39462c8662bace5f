/** A flowchart as its block alone tells it, to be drawn whether or not it compiles. */
import type { BlockId } from '../wiki/blocks';
import { query } from '../wiki/memo/query';
import { placeInBlock } from '../wiki/places';
import { parsedBlockOf } from './compile/parsed';
import type { DrawnEdge, DrawnNode, FlowDrawing } from './model';
import type { ConditionSyntax } from './syntax/conditions';
import { xmlName, type EdgeSyntax, type FlowchartSyntax, type NodeSyntax } from './syntax/flowcharts';
import { SCORES } from './syntax/literals';

/** Undefined if the block holds no `<flowchart>`. */
export const flowchartAt = query((wiki, block: BlockId): FlowDrawing | undefined => {
  const { flowchart } = parsedBlockOf(wiki, block);
  if (!flowchart) return undefined;
  const nodes = flowchart.nodes.map((node) => drawnNode(block, node));
  return {
    ...flowchartHead(block, flowchart),
    nodes,
    edges: flowchart.edges.flatMap((edge) => drawnEdge(block, edge) ?? []),
  };
});

export function flowchartHead(block: BlockId, syntax: FlowchartSyntax): Omit<FlowDrawing, 'nodes' | 'edges'> {
  const { name, fcid, autostart, width, height, opener } = syntax;
  const place = placeInBlock(block, name?.source(name) ?? opener);
  return { block, name: name ? xmlName(name, 'attribute').text : '', fcid, autostart, width, height, place };
}

export function drawnNode(block: BlockId, node: NodeSyntax): DrawnNode {
  const { id, body, content, position } = node;
  return {
    id,
    kind: body.kind === 'invalid' ? 'broken' : body.kind,
    ...nodeLabel(node),
    position,
    place: placeInBlock(block, content.source(content)),
    element: placeInBlock(block, node.element),
  };
}

export function drawnEdge(
  block: BlockId,
  { id, origin, target, guard, routingPoints, span, element }: EdgeSyntax,
): DrawnEdge | undefined {
  if (!origin || !target) return undefined;
  const label = guard ? (guardLabel(guard.condition, subjectOf(origin)) ?? guard.content.text) : '';
  const places = { place: placeInBlock(block, span), element: placeInBlock(block, element) };
  return { id, origin: origin.id, target: target.id, label, routingPoints, ...places };
}

function nodeLabel({ id, body, content }: NodeSyntax): Pick<DrawnNode, 'label' | 'does'> {
  switch (body.kind) {
    case 'invalid':
      return { label: content.text };
    case 'comment':
      return { label: content.text === id ? '' : content.text };
    case 'call':
      return { label: `${body.flowchart.text} (${body.start.text})` };
    case 'action': {
      const { action } = body;
      if (action.kind === 'indicate') return { label: action.target.text, does: action.indication };
      if (action.kind === 'compute') return { label: withoutQuotes(action.text), does: 'set' };
      const isScore = !action.value.quoted && SCORES.has(action.value.text);
      return { label: `${action.target.text} = ${action.value.text}`, does: isScore ? 'score' : 'set' };
    }
    default:
      return { label: body.name.text };
  }
}

function withoutQuotes(text: string): string {
  return text.replaceAll('"', '');
}

/** In lower case. */
function subjectOf({ body }: NodeSyntax): string | undefined {
  if (body.kind === 'action') return body.action.target.text.toLowerCase();
  if (body.kind === 'call') return body.flowchart.text.toLowerCase();
  return body.kind === 'decision' ? body.name.text.toLowerCase() : undefined;
}

const SIGNS = new Map(Object.entries({ '<=': '≤', '>=': '≥', '!=': '≠' }));

/** Leaves out the name of the origin's subject. Undefined if a part could not be read. */
function guardLabel(guard: ConditionSyntax, subject: string | undefined): string | undefined {
  if (guard.kind === 'invalid') return undefined;
  const inner = (operand: ConditionSyntax): string | undefined => {
    const label = guardLabel(operand, subject);
    return label !== undefined && 'operands' in operand ? `(${label})` : label;
  };
  if ('operands' in guard) {
    const labels = guard.operands.map(inner);
    return labels.includes(undefined) ? undefined : labels.join(` ${guard.kind} `);
  }
  if (guard.kind === 'eval') return withoutQuotes(guard.text.replace(/^eval\s*\((.*)\)$/is, '$1'));
  if (guard.kind === 'not') {
    const { operand } = guard;
    if (operand.kind === 'known') return guardLabel({ ...operand, kind: 'unknown' }, subject);
    if (operand.kind === 'compare' && operand.comparator === '=')
      return guardLabel({ ...operand, comparator: '!=' }, subject);
    const label = inner(operand);
    return label && `not ${label}`;
  }
  const name = guard.subject.text.toLowerCase() === subject ? '' : `${guard.subject.text} `;
  switch (guard.kind) {
    case 'compare': {
      const sign = SIGNS.get(guard.comparator) ?? guard.comparator;
      return name === '' && sign === '=' && !/^[-.\d]+$/.test(guard.value.text)
        ? guard.value.text
        : `${name}${sign} ${guard.value.text}`;
    }
    case 'exit':
      return name === '' ? guard.exit.text : `${name}(${guard.exit.text})`;
    case 'interval':
    case 'regex':
      return name + guard.text.slice(guard.subject.end - guard.start).trim();
    default:
      return name + guard.kind;
  }
}
