import type { Span } from './text';
import type { Emphasis, Inline, List, Style, StyledText } from './tree';

/** A node while it is being built. */
export type Growing<T extends { readonly children: readonly unknown[] }> = {
  -readonly [K in keyof Omit<T, 'children'>]: T[K];
} & {
  children: T['children'][number][];
};

/** Bold, italic, monospace or an inline style that has been switched on. */
export type Effect = { readonly kind: Emphasis['kind'] } | { readonly kind: 'styled'; readonly style: Style };

/** A paragraph, heading, item, cell, term or meaning. */
export interface Holder {
  end: number;
  readonly children: (Inline | List)[];
}

/**
 * Fills holders with inline nodes. Effects need not nest and outlast their paragraph, so each is a node wherever it
 * has text, and is opened anew after whatever interrupts it.
 */
export class RunningText {
  private holder: Holder | undefined;
  private effects: Effect[] = [];
  /** The nodes of the first effects in the current holder. */
  private nodes: Holder[] = [];

  get depth(): number {
    return this.effects.length;
  }

  moveTo(holder: Holder | undefined): void {
    this.holder = holder;
    this.nodes = [];
  }

  /** Monospace ends with its paragraph; the other effects go on. */
  endParagraph(): void {
    this.moveTo(undefined);
    if (this.effects.length > 0) this.effects = this.effects.filter((effect) => effect.kind !== 'monospace');
  }

  add(node: Inline): void {
    const siblings = this.openEffects(node.start);
    const last = siblings.at(-1);
    if (node.kind === 'text' && last?.kind === 'text') {
      siblings[siblings.length - 1] = {
        kind: 'text',
        start: last.start,
        end: node.end,
        value: last.value + node.value,
      };
    } else siblings.push(node);
    this.extendTo(node.end);
  }

  switchOn(effect: Effect, mark: Span): void {
    this.effects.push(effect);
    this.openEffects(mark.start);
    this.extendTo(mark.end);
  }

  switchOff(effect: Effect, mark: Span): void {
    const index = this.effects.lastIndexOf(effect);
    this.effects.splice(index, 1);
    if (index >= this.nodes.length) return;
    this.nodes.length = index + 1;
    this.extendTo(mark.end);
    this.nodes.pop();
  }

  find(kind: Effect['kind']): Effect | undefined {
    return this.effects.findLast((effect) => effect.kind === kind);
  }

  private openEffects(start: number): (Inline | List)[] {
    let siblings = (this.nodes.at(-1) ?? this.holder)?.children ?? [];
    if (this.nodes.length === this.effects.length) return siblings;
    for (const effect of this.effects.slice(this.nodes.length)) {
      const node: Growing<Emphasis> | Growing<StyledText> =
        effect.kind === 'styled'
          ? { kind: 'styled', start, end: start, style: effect.style, children: [] }
          : { kind: effect.kind, start, end: start, children: [] };
      siblings.push(node);
      this.nodes.push(node);
      siblings = node.children;
    }
    return siblings;
  }

  private extendTo(end: number): void {
    if (this.holder) this.holder.end = end;
    for (const node of this.nodes) node.end = end;
  }
}
