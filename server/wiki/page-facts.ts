import { parse } from '../markup/parse';
import type { Problem } from '../markup/problem';
import {
  walk,
  type AccessRule,
  type Heading,
  type Link,
  type MarkupNode,
  type PageAttribute,
  type Plugin,
  type Variable,
} from '../markup/tree';
import { textOf } from './inputs';
import { query } from './memo/query';
import { dialectOf } from './trees';

/** The nodes of a page that mean something beyond their looks, in the order of the text. */
export interface PageFacts {
  readonly headings: readonly Heading[];
  readonly inlines: readonly (Link | Plugin | Variable | PageAttribute | AccessRule)[];
  readonly blocks: readonly MarkupNode[];
  readonly problems: readonly Problem[];
}

/** Checks read this rather than `treeOf`: it is a small part of the tree, and all that a large wiki keeps of each page. */
export const factsOf = query((wiki, file: string): PageFacts => {
  const { children, blocks, problems } = parse(textOf(wiki, file), dialectOf(wiki));
  const headings: Heading[] = [];
  const inlines: PageFacts['inlines'][number][] = [];
  walk(children, (node) => {
    switch (node.kind) {
      case 'heading':
        headings.push(node);
        break;
      case 'link':
      case 'plugin':
      case 'variable':
      case 'attribute':
      case 'access':
        inlines.push(node);
        break;
      default:
    }
  });
  // Arrays that have grown have room to spare.
  return { headings: headings.slice(), inlines: inlines.slice(), blocks, problems };
});
