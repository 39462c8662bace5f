import { quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { query, summary } from '../../wiki/memo/query';
import { knowledgeCodes } from '../codes';
import { drawnEdge, drawnNode, flowchartHead } from '../flowchart';
import type { Flowchart, FlowEdge, FlowNode } from '../model';
import { xmlName, type EdgeSyntax, type FlowchartSyntax, type NodeSyntax } from '../syntax/flowcharts';
import { compileCondition, resolveFlowchart } from './conditions';
import { checkDefinition } from './definitions';
import { parsedBlockOf } from './parsed';
import type { Resolver } from './resolver';
import { compileAction } from './rules';
import { flowchartBlocksOf, type FlowchartSignature } from './signatures';

const startsItself = summary((wiki, block: BlockId) => parsedBlockOf(wiki, block).flowchart?.autostart ?? false);

const hasAutostart = query((wiki, compiler: BlockId) =>
  flowchartBlocksOf(wiki, compiler).some((block) => startsItself(wiki, block)),
);

/** Undefined if the flowchart has no name of its own; its parts are checked all the same. */
export function compileFlowchart(resolver: Resolver, block: BlockId, syntax: FlowchartSyntax): Flowchart | undefined {
  const signature = defineFlowchart(resolver, block, syntax);
  const head = flowchartHead(block, syntax);
  const nodes = syntax.nodes.map((node) => compileNode(resolver, block, node, head.name, signature));
  const edges = syntax.edges.flatMap((edge) => compileEdge(resolver, block, edge) ?? []);
  return signature && { ...head, nodes, edges };
}

function defineFlowchart(
  resolver: Resolver,
  block: BlockId,
  { name: text }: FlowchartSyntax,
): FlowchartSignature | undefined {
  const { wiki, compiler } = resolver;
  if (!text || compiler === undefined) return undefined;
  return resolver.within(text, () => {
    const name = xmlName(text, 'attribute');
    const signature = checkDefinition(resolver, name, 'flowchart');
    if (!hasAutostart(wiki, compiler))
      resolver.report(knowledgeCodes.noAutostart, name, 'No flowchart will ever run: give one autostart="true".');
    if (signature?.kind !== 'flowchart') return undefined;
    if (signature.block === block) return signature;
    resolver.report(knowledgeCodes.conflict, name, `Another flowchart is called ${quoted(signature.name)} too.`);
    return undefined;
  });
}

function compileNode(
  resolver: Resolver,
  block: BlockId,
  syntax: NodeSyntax,
  owner: string,
  signature: FlowchartSignature | undefined,
): FlowNode {
  const drawn = drawnNode(block, syntax);
  const { body } = syntax;
  const compiled = resolver.within(syntax.content, (): FlowNode | undefined => {
    switch (body.kind) {
      case 'invalid':
        resolver.add(body.problem);
        return undefined;
      case 'comment':
        return { ...drawn, kind: 'comment' };
      case 'snapshot':
        return { ...drawn, kind: 'snapshot', name: body.name.text };
      case 'start':
      case 'exit':
        resolver.mention(body.name, [body.kind], { owner, defines: true });
        return {
          ...drawn,
          kind: body.kind,
          name: signature?.[body.kind].get(resolver.key(body.name.text)) ?? body.name.text,
        };
      case 'decision': {
        const subject = resolver.term(body.name, ['question', 'questionnaire', 'solution']);
        return subject && { ...drawn, kind: 'decision', subject: resolver.reference(subject, body.name) };
      }
      case 'call': {
        const [flowchart, start] = resolveFlowchart(resolver, body.flowchart, ['start', body.start]) ?? [];
        return flowchart && start && { ...drawn, kind: 'call', flowchart, start };
      }
      case 'action': {
        const action = compileAction(resolver, body.action);
        return action && { ...drawn, kind: 'action', action };
      }
    }
  });
  return compiled ?? { ...drawn, kind: 'broken' };
}

function compileEdge(resolver: Resolver, block: BlockId, syntax: EdgeSyntax): FlowEdge | undefined {
  const written = syntax.guard;
  const guard = written && resolver.within(written.content, () => compileCondition(resolver, written.condition, true));
  const drawn = syntax.isSound ? drawnEdge(block, syntax) : undefined;
  return !written ? drawn : drawn && guard && { ...drawn, guard };
}
