/** The styles that a server builds with scripts. Here they are elements that work without any. */
import { classesOf, element, elementsWhere, placeholder, textIn, type Element, type Piece } from './content';
import { highlighted } from './highlight';
import type { Rendering } from './rendering';

export function styledSection(section: Element, rendering: Rendering): Piece {
  const classes = classesOf(section);
  const has = (pattern: RegExp): boolean => classes.some((name) => pattern.test(name));
  if (has(/^add-css$/)) return element('p', {}, placeholder('Style sheet', 'Only a server applies it.'));
  if (has(/^(?:tabbedSection|tabs|pills)$/)) section.children = asTabs(section.children, rendering.newGroup());
  else if (has(/^(?:tabbedA|leftA|rightA|a)ccordion/)) section.children = asAccordion(section.children);
  else if (has(/^collapsebox/)) section.children = [asBox(section.children, !has(/-closed$/))];
  else if (has(/^collapse$/)) collapseLists(section);
  else if (has(/^prettify/)) {
    for (const code of elementsWhere(section.children, ({ tag }) => tag === 'pre'))
      code.children = highlighted(textIn(code.children));
  }
  return section;
}

interface Pane {
  readonly title: string;
  readonly body: Element;
}

/** Panes are `%%tab-Title` styles, or else the chapters under the first heading's level. */
function panesOf(children: readonly Piece[]): { before: Piece[]; panes: Pane[] } {
  const before: Piece[] = [];
  const panes: Pane[] = [];
  const titleOf = (child: Piece): string | undefined =>
    typeof child === 'string'
      ? undefined
      : classesOf(child)
          .find((name) => name.startsWith('tab-'))
          ?.slice(4);
  const hasStyles = children.some(titleOf);
  let level: number | undefined;
  for (const child of children) {
    const title = titleOf(child);
    if (typeof child !== 'string' && title) {
      panes.push({ title: title.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'), body: child });
    } else if (
      typeof child !== 'string' &&
      !hasStyles &&
      child.outline &&
      child.outline.level === (level ??= child.outline.level)
    ) {
      panes.push({ title: textIn(child.children), body: element('div', { id: child.attributes.id }) });
    } else ((!hasStyles && panes.at(-1)?.body.children) || before).push(child);
  }
  return { before, panes };
}

function asTabs(children: readonly Piece[], name: string): Piece[] {
  const { before, panes } = panesOf(children);
  const tabs = panes.flatMap(({ title, body }, index) => [
    element('label', 'pane-title', element('input', { type: 'radio', name, checked: index ? undefined : '' }), title),
    body,
  ]);
  return [...before, element('div', 'panes', tabs)];
}

function asAccordion(children: readonly Piece[]): Piece[] {
  const { before, panes } = panesOf(children);
  return [...before, ...panes.map(({ title, body }, index) => folded(title, [body], index === 0))];
}

function asBox(children: readonly Piece[], isOpen: boolean): Piece {
  const [first, ...rest] = children;
  return typeof first === 'object' && first.outline ? folded(first, rest, isOpen) : folded('Details', children, isOpen);
}

/** As on a server, bulleted lists start open and numbered ones closed. */
function collapseLists(section: Element): void {
  for (const item of elementsWhere(section.children, ({ tag }) => tag === 'li')) {
    const at = item.children.findIndex((child) => typeof child !== 'string' && ['ul', 'ol'].includes(child.tag));
    if (at < 0) continue;
    const isOpen = (item.children[at] as Element).tag === 'ul';
    item.children = [folded(item.children.slice(0, at), item.children.slice(at), isOpen)];
  }
}

function folded(title: Piece | Piece[], body: readonly Piece[], isOpen: boolean): Element {
  return element('details', { open: isOpen ? '' : undefined }, element('summary', {}, title), body);
}
