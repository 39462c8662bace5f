/** `%%DiaFlux` */
import { problem, type Problem } from '../../markup/problem';
import { subSlice, type Slice, type Span } from '../../markup/text';
import { didYouMean, nearest } from '../../runtime/nearest';
import { quoted } from '../../runtime/words';
import { knowledgeCodes } from '../codes';
import type { Point } from '../model';
import { parseAction, type ActionSyntax } from './actions';
import { bracketForm, parseCondition, parseNodeName, type ConditionSyntax } from './conditions';
import { invalid, type Invalid } from './faults';
import { readFlowchartXml, xmlProblem, type XmlElement, type XmlText } from './flowchart-xml';
import { parseNumber } from './literals';
import { masked, parseName, withoutComments, type Name } from './names';

type NodeBody =
  | Invalid
  | { readonly kind: 'start' | 'exit' | 'snapshot' | 'decision'; readonly name: Name }
  | { readonly kind: 'comment' }
  | { readonly kind: 'action'; readonly action: Exclude<ActionSyntax, Invalid> }
  | { readonly kind: 'call'; readonly flowchart: Name; readonly start: Name };

export interface NodeSyntax {
  readonly id: string;
  readonly element: Span;
  /** What the body was read from; the id if there is nothing else. */
  readonly content: XmlText;
  readonly body: NodeBody;
  readonly position?: Point;
}

export interface EdgeSyntax {
  readonly id: string;
  readonly element: Span;
  /** Its guard, else its id. */
  readonly span: Span;
  readonly origin: NodeSyntax | undefined;
  readonly target: NodeSyntax | undefined;
  /** It joins two nodes that an edge may join. */
  readonly isSound: boolean;
  readonly guard?: { readonly content: XmlText; readonly condition: ConditionSyntax };
  readonly routingPoints: readonly Point[];
}

export interface FlowchartSyntax {
  readonly opener: Span;
  readonly name?: XmlText;
  readonly fcid?: string;
  readonly autostart: boolean;
  readonly width?: number;
  readonly height?: number;
  readonly nodes: readonly NodeSyntax[];
  readonly edges: readonly EdgeSyntax[];
}

const NODE_KINDS = ['start', 'exit', 'action', 'decision', 'snapshot', 'comment'];
const MAX_SUGGESTIONS = 50;

export function parseFlowchart(content: Slice): { flowchart?: FlowchartSyntax; problems: Problem[] } {
  const problems: Problem[] = [];
  const chart = readFlowchartXml(content, problems);
  if (!chart) {
    const firstLine = subSlice(content, 0, /.*/.exec(content.text)?.[0].length);
    return { problems: content.text === '' ? [] : [xmlProblem(firstLine, 'There is no <flowchart> in this block.')] };
  }
  const name = filled(chart.attributes.get('name'));
  if (!name) problems.push(xmlProblem(chart.opener, 'A flowchart needs a name.'));

  const nodes = new Map<string, NodeSyntax>();
  for (const element of chart.children.filter((child) => child.name === 'node')) {
    const id = filled(element.attributes.get('fcid'));
    if (!id) problems.push(xmlProblem(element.opener, 'A node needs an id, as in fcid="#node_1".'));
    else if (nodes.has(id.text))
      problems.push(xmlProblem(id.source(id), `Another node has the id ${quoted(id.text)}.`));
    else nodes.set(id.text, parseNode(element, id));
  }
  for (const part of chart.children) reportSurplus(part, problems);
  const edges = chart.children
    .filter((child) => child.name === 'edge')
    .map((element, index) => parseEdge(element, index, nodes, problems));
  const flowchart = {
    opener: chart.opener,
    name,
    fcid: chart.attributes.get('fcid')?.text,
    autostart: chart.attributes.get('autostart')?.text.toLowerCase() === 'true',
    width: numberAt(chart, 'width'),
    height: numberAt(chart, 'height'),
    nodes: [...nodes.values()],
    edges,
  };
  return { flowchart, problems };
}

/** Only the first of each is read. */
function reportSurplus({ name: part, children }: XmlElement, problems: Problem[]): void {
  for (const tags of part === 'node' ? [NODE_KINDS] : [['origin'], ['target'], ['guard']]) {
    const [first, second] = children.filter(({ name }) => tags.includes(name));
    if (!first || !second) continue;
    const message = `This <${second.name}> is not read: the ${part} has its <${first.name}> already.`;
    problems.push(problem(knowledgeCodes.noEffect, second.opener, message));
  }
}

/** Text in a flowchart that is a name as a whole. */
export function xmlName(text: XmlText, context: 'xml' | 'attribute'): Name {
  return parseName(text, text.escaped ? context : 'verbatim');
}

function filled(text: XmlText | undefined): XmlText | undefined {
  return text?.text === '' ? undefined : text;
}

function childNamed(element: XmlElement, name: string): XmlElement | undefined {
  return element.children.find((child) => child.name === name);
}

function numberAt(element: XmlElement, attribute: string): number | undefined {
  const number = parseNumber(element.attributes.get(attribute)?.text.replace(/px$/, '') ?? '');
  return Number.isFinite(number) ? number : undefined;
}

function pointAt(element: XmlElement | undefined, first: string, second: string): Point | undefined {
  const [x, y] = element ? [numberAt(element, first), numberAt(element, second)] : [];
  return x === undefined || y === undefined ? undefined : { x, y };
}

function parseNode(element: XmlElement, id: XmlText): NodeSyntax {
  const child = element.children.find(({ name }) => NODE_KINDS.includes(name));
  const content = filled(child?.content);
  const body: NodeBody =
    child?.name === 'comment'
      ? { kind: 'comment' }
      : child && content
        ? parseBody(child.name, content)
        : invalid(
            id,
            child
              ? `This node's <${child.name}> is empty.`
              : 'This node holds no start, exit, action, decision, snapshot or comment.',
          );
  const position = pointAt(childNamed(element, 'position'), 'left', 'top');
  return { id: id.text, element: { start: element.start, end: element.end }, content: content ?? id, body, position };
}

function parseBody(kind: string, content: XmlText): NodeBody {
  if (kind === 'start' || kind === 'exit' || kind === 'snapshot') return { kind, name: xmlName(content, 'xml') };
  if (kind === 'decision') return { kind, name: parseName(content) };
  const slice = subSlice(content, 0);
  const form = bracketForm(slice, masked(slice.text));
  if (form?.keyword.text.toUpperCase() === 'CALL') {
    const names = parseNodeName(form.argument);
    if (!names) return invalid(slice, 'Name the flowchart and its start node: CALL[Flowchart(Start)].');
    return { kind: 'call', flowchart: names.flowchart, start: names.node };
  }
  const action = parseAction(slice);
  return action.kind === 'invalid' ? action : { kind: 'action', action };
}

function parseEdge(
  element: XmlElement,
  index: number,
  nodes: ReadonlyMap<string, NodeSyntax>,
  problems: Problem[],
): EdgeSyntax {
  const id = filled(element.attributes.get('fcid'));
  const idSpan = id?.source(id) ?? element.opener;
  const before = problems.length;
  const report = (span: Span, message: string, replacement?: string): void =>
    void problems.push(problem(knowledgeCodes.flowchartEdge, span, message, replacement));
  const endAt = (side: string, forbidden: string, message: string): NodeSyntax | undefined => {
    const written = filled(childNamed(element, side)?.content);
    const node = written && nodes.get(written.text);
    if (!written) report(idSpan, `This edge has no <${side}>.`);
    else if (node?.body.kind === forbidden) report(written.source(written), message);
    else if (!node) {
      const suggestion = problems.length < MAX_SUGGESTIONS ? nearest(written.text, nodes.keys()) : undefined;
      const advice = didYouMean(suggestion);
      report(written.source(written), `No node has the id ${quoted(written.text)}.${advice}`, suggestion);
    }
    return node;
  };
  const origin = endAt('origin', 'exit', 'No edge can leave an exit node.');
  const target = endAt('target', 'start', 'No edge can enter a start node.');
  const isSound = problems.length === before;

  const content = filled(childNamed(element, 'guard')?.content);
  if (!content && origin?.body.kind === 'call')
    report(idSpan, 'An edge out of a call needs a guard: IS_ACTIVE[Flowchart(Exit)] or PROCESSED[Flowchart].');
  return {
    id: id?.text ?? `#edge_${index + 1}`,
    element: { start: element.start, end: element.end },
    span: content?.source(content) ?? idSpan,
    origin,
    target,
    isSound,
    guard: content && { content, condition: parseCondition(withoutComments(subSlice(content, 0))) },
    routingPoints: element.children.flatMap(
      (child) => (child.name === 'routingPoint' && pointAt(child, 'x', 'y')) || [],
    ),
  };
}
