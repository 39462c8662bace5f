/** Renders the text of one file, as the page itself or as something that it includes. */
import { pluginName } from '../../markup/directives';
import { parse } from '../../markup/parse';
import type { Span } from '../../markup/text';
import type { Heading, MarkupNode, Node, Plugin } from '../../markup/tree';
import { firstIndexWhere } from '../../runtime/collections';
import { errorMessage } from '../../runtime/errors';
import { quoted } from '../../runtime/words';
import { titleOf } from '../../wiki/articles';
import { blockNodesOf, type BlockId } from '../../wiki/blocks';
import { headingId, headingNodesOf } from '../../wiki/headings';
import { contentOf, textOf } from '../../wiki/inputs';
import { Pending } from '../../wiki/memo/background';
import { query, type Wiki } from '../../wiki/memo/query';
import { wikify } from '../../wiki/names';
import { pluginsPoint } from '../../wiki/plugins';
import { attributesOf } from '../../wiki/references';
import { dialectOf, treeOf } from '../../wiki/trees';
import { element, piecesOf, placeholder, type Content, type Piece } from './content';
import { renderProse } from './prose';
import {
  markupRenderersPoint,
  pluginRenderersPoint,
  type Embedding,
  type RenderContext,
  type Surroundings,
} from './renderers';
import type { Rendering } from './rendering';
import { defaultLook } from './source-card';
import { builtInVariable, expanded, renderVariable } from './variables';

interface Frame extends Embedding {
  readonly page: string;
  readonly outer?: Scope;
  /** The text was made by a plugin, so its offsets mean nothing in the file. */
  readonly isGenerated?: boolean;
}

/** Rendering a character takes about as long as searching this many. */
const EMBEDDING_EFFORT = 25;

/** By the start of each node, since the page's facts come from another parse than its tree. */
const namesOf = query((wiki, file: string) => ({
  blocks: new Map<number, BlockId>([...blockNodesOf(wiki, file)].map(([id, node]) => [node.start, id])),
  anchors: new Map(headingNodesOf(wiki, file).map(({ node, anchor }) => [node.start, anchor])),
}));

export class Scope implements RenderContext {
  readonly wiki: Wiki;
  readonly surroundings: Surroundings;
  readonly assigned: Map<string, string>;
  readonly file: string;
  readonly page: string;
  /** The node that an error box is about. */
  private at: Span;

  constructor(
    readonly rendering: Rendering,
    private readonly frame: Frame,
  ) {
    ({ wiki: this.wiki, surroundings: this.surroundings, assigned: this.assigned } = rendering);
    ({ file: this.file, page: this.page } = frame);
    this.at = (frame.isGenerated && frame.outer?.at) || { start: 0, end: 0 };
  }

  render(nodes: readonly Node[]): Piece[] {
    const pieces: Piece[] = [];
    this.rendering.depth++;
    try {
      for (const node of nodes) {
        if (!this.frame.isGenerated) this.at = node;
        const { start, end } = this.at;
        const first = pieces.length;
        piecesOf(this.renderNode(node), pieces);
        for (let index = first; index < pieces.length; index++) {
          const piece = pieces[index];
          if (typeof piece === 'object' && !piece.place) {
            piece.place = { file: this.file, start, end };
            piece.embedded = this.frame.outer !== undefined;
          }
        }
      }
    } finally {
      this.rendering.depth--;
    }
    return pieces;
  }

  variable(name: string): string | undefined {
    return builtInVariable(this, name) ?? this.assigned.get(name) ?? this.attribute(name);
  }

  wikiText(text: string): Piece[] {
    const { children } = parse(text, dialectOf(this.wiki));
    const nodes = children.length === 1 && children[0]?.kind === 'paragraph' ? children[0].children : children;
    return new Scope(this.rendering, { file: this.file, page: this.page, outer: this, isGenerated: true }).render(
      nodes,
    );
  }

  embed(embedding: Embedding): Piece[] {
    const { file, span } = embedding;
    const title = quoted(titleOf(this.wiki, file));
    if (this.isInside(embedding)) return [this.error(`${title} includes itself, so it is not shown again.`)];
    const fault = contentOf(this.wiki, file)?.fault;
    if (fault) return [this.error(`${title} cannot be shown. ${fault.message}`)];
    return this.withinLimits(() => {
      this.rendering.embeddings++;
      const { children } = treeOf(this.wiki, file);
      const length = span ? span.end - span.start : textOf(this.wiki, file).length;
      this.spend(length * EMBEDDING_EFFORT);
      const scope = new Scope(this.rendering, { ...embedding, page: embedding.page ?? this.page, outer: this });
      return scope.render(span ? clipped(children, span) : children);
    });
  }

  spend(characters: number): void {
    this.rendering.effort += characters;
  }

  error(message: string, isRefusal = false): Piece {
    const { start, end } = this.at;
    this.rendering.faults.push({ message, place: { file: this.file, start, end }, isRefusal });
    return element('span', 'error render-error', message);
  }

  idOf({ start, title }: Heading): string {
    const anchor = this.frame.isGenerated ? undefined : namesOf(this.wiki, this.file).anchors.get(start);
    return headingId(titleOf(this.wiki, this.file), anchor ?? wikify(title.text));
  }

  private renderNode(node: Node): Content {
    if (node.kind === 'plugin') return this.guarded(pluginName(node), () => this.renderPlugin(node));
    if (node.kind === 'markup') return this.guarded(node.block.markup, () => this.renderMarkup(node));
    if (node.kind === 'variable') return this.guarded(node.name.text, () => renderVariable(node.name.text, this));
    return renderProse(node, this);
  }

  private renderPlugin(plugin: Plugin): Content {
    const name = pluginName(plugin);
    const { registry } = this.wiki;
    const isMeant = (one: { name: string }): boolean => one.name === name || one.name === `${name}Plugin`;
    const renderer = registry.all(pluginRenderersPoint).findLast(isMeant);
    if (!renderer) {
      const label = plugin.handler ? `${name} ${plugin.handler.text}` : name;
      return placeholder(label || 'Plugin', registry.all(pluginsPoint).find(isMeant)?.description);
    }
    const parameters = new Map(
      plugin.parameters.map(({ name: key, value }) => [key.text, expanded(value.text, (one) => this.variable(one))]),
    );
    const body = plugin.body?.text;
    const renderBody = (): Piece[] => {
      const [first, second] = plugin.children;
      if (!first) return this.wikiText(body ?? '');
      return this.render(!second && first.kind === 'paragraph' ? first.children : plugin.children);
    };
    return renderer.render({ parameters, body, renderBody }, this);
  }

  private renderMarkup(node: MarkupNode): Content {
    const id = this.frame.isGenerated ? undefined : namesOf(this.wiki, this.file).blocks.get(node.start);
    const renderer = this.wiki.registry.all(markupRenderersPoint).findLast((one) => one.markup === node.block.markup);
    return (id && renderer?.render(node.block, this, id)) ?? defaultLook(node, this, id);
  }

  /** One plugin or block that fails, or is not ready, spoils nothing else. */
  private guarded(name: string, render: () => Content): Piece[] {
    return this.withinLimits(() => {
      try {
        return render();
      } catch (error) {
        if (!(error instanceof Pending)) return this.error(`${name}: ${errorMessage(error)}`);
        this.rendering.awaited.push(error.ready);
        return element('span', 'placeholder pending', `${name}…`);
      }
    });
  }

  private withinLimits(render: () => Content): Piece[] {
    if (this.rendering.isFull) return [];
    const refusal = this.rendering.refusal();
    if (refusal !== undefined) return [this.error(refusal, true)];
    const pieces = piecesOf(render());
    this.rendering.count(pieces);
    return pieces;
  }

  private isInside(embedding: Embedding): boolean {
    const whole = { start: 0, end: textOf(this.wiki, embedding.file).length };
    const { file, span = whole, outer, isGenerated } = this.frame;
    const { start, end } = embedding.span ?? whole;
    const isSame = !isGenerated && file === embedding.file && span.start === start && span.end === end;
    return isSame || (outer?.isInside(embedding) ?? false);
  }

  /** A value's own `{$variables}` are expanded once, so that no two can chase each other. */
  private attribute(name: string, expands = true): string | undefined {
    const own = this.frame.variables?.get(name) ?? attributesOf(this.wiki, this.file).get(name);
    if (own === undefined) return this.frame.outer?.attribute(name, expands);
    return expands ? expanded(own, (inner) => builtInVariable(this, inner) ?? this.attribute(inner, false)) : own;
  }
}

/** What lies in the span. A style that was opened before it is left behind. */
function clipped(nodes: readonly Node[], span: Span): Node[] {
  const first = firstIndexWhere(nodes, ({ end }) => end > span.start);
  const past = firstIndexWhere(nodes, ({ start }) => start >= span.end);
  return nodes.slice(first, past).flatMap((node): Node[] => {
    if (node.kind === 'text') return [{ ...node, value: node.value.slice(0, span.end - node.start) }];
    if (!('children' in node) || (node.start >= span.start && node.end <= span.end)) return [node];
    const children = clipped(node.children, span);
    return node.start < span.start ? children : [{ ...node, children } as Node];
  });
}
