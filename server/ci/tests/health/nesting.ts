/**
 * HTML's content model, for the few elements that a page can have. A test holds it against html-validate, which is too
 * slow to run on every page of every build.
 */
import { element, isBlock, type Tag } from '../../../render/document/content';

type Table = Partial<Record<Tag, readonly Tag[]>>;

const HEADINGS: readonly Tag[] = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];

const ONLY_CHILDREN: Table = {
  ul: ['li'],
  ol: ['li'],
  dl: ['dt', 'dd', 'div'],
  table: ['caption', 'tr'],
  tr: ['th', 'td'],
};

const ONLY_PARENTS: Table = {
  li: ['ul', 'ol'],
  dt: ['dl'],
  dd: ['dl'],
  caption: ['table'],
  tr: ['table'],
  th: ['tr'],
  td: ['tr'],
  figcaption: ['figure'],
  summary: ['details'],
};

/** At any depth. */
const NEVER_BELOW: Table = {
  a: ['a', 'input', 'label', 'details'],
  label: ['label'],
  caption: ['table'],
  dt: HEADINGS,
  th: HEADINGS,
};

/** The renderer lays out a `label` as a block, but to HTML it is running text. */
const isText = (tag: Tag): boolean => tag === 'label' || !isBlock(element(tag));

function holdsOnlyText(tag: Tag): boolean {
  return isText(tag) || tag === 'p' || tag === 'pre' || tag === 'summary' || HEADINGS.includes(tag);
}

/** The one among the ancestors, outermost first, that does not allow the tag; `div` stands for the page itself. */
export function refusingAncestor(ancestors: readonly Tag[], tag: Tag): Tag | undefined {
  const parent = ancestors.at(-1) ?? 'div';
  if (ONLY_CHILDREN[parent]?.includes(tag) === false || ONLY_PARENTS[tag]?.includes(parent) === false) return parent;
  // A link may hold what its own parent may.
  const holder = ancestors.findLast((one) => one !== 'a') ?? 'div';
  if (!isText(tag) && holdsOnlyText(holder) && !(holder === 'summary' && HEADINGS.includes(tag))) return holder;
  return ancestors.findLast((one) => NEVER_BELOW[one]?.includes(tag));
}
