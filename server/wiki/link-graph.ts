/** Which pages and attachments each page refers to, in whatever way, and the reverse. */
import { annotationValues, type Block } from '../markup/block';
import { unquoted, type Slice, type Span } from '../markup/text';
import type { Node } from '../markup/tree';
import { addTo, unique } from '../runtime/collections';
import { Pattern, PatternTooSlow } from '../runtime/pattern';
import { articlesOf, homePageOf } from './articles';
import { attachmentsOf, findAttachment } from './attachments';
import { includedFilesOf } from './includes/includes';
import { resolveTarget } from './links';
import { importCopyName } from './markups/imports';
import { query, sameData, summary, type Wiki } from './memo/query';
import { decodeName } from './names';
import { factsOf } from './page-facts';
import { pagesOf } from './pages';
import { nodesInText, referencesIn } from './references';

/** A text that names, or may name, another page or an attachment. */
export interface Mention extends Span {
  /**
   * A `link` and an `insert` are read as a link's target is. An `attachment` is a value that counts only if there is
   * one of that name. `attachments` and `pages` are regular expressions.
   */
  readonly kind: 'link' | 'insert' | 'attachment' | 'attachments' | 'pages';
  readonly text: string;
  /** Patterns for pages to leave out. */
  readonly except?: readonly string[];
}

/** All but the entries of `%%Include`. Not memoised: it changes with every keystroke, and few need the places. */
export function mentionsOf(wiki: Wiki, file: string): Mention[] {
  const { inlines, blocks } = factsOf(wiki, file);
  const inBlocks = blocks.flatMap(({ state, start, block }) =>
    state === 'off' ? [] : mentionsInBlock(wiki, block).map((one) => shifted(one, start)),
  );
  return [...mentionsIn(inlines), ...inBlocks];
}

function mentionsIn(nodes: readonly Node[]): Mention[] {
  const referred = referencesIn(nodes).map(({ role, target }) =>
    mention(role === 'image' ? 'attachment' : role === 'insert' ? 'insert' : 'link', target),
  );
  return [...referred, ...nodes.flatMap(looseMentions)];
}

function mention(kind: Mention['kind'], { start, end, text }: Slice): Mention {
  return { kind, start, end, text };
}

function shifted(one: Mention, by: number): Mention {
  return { ...one, start: one.start + by, end: one.end + by };
}

/** What the link checks leave alone, because it need not name anything in this wiki. */
function looseMentions(node: Node): Mention[] {
  switch (node.kind) {
    case 'link':
      return node.form === 'external' ? attachmentUrls(node.target) : [];
    case 'attribute':
      return node.name.text === 'sidebar' ? [mention('link', node.value)] : [];
    case 'plugin':
      return node.parameters.flatMap(({ name, value }) =>
        name.text === 'link' && !/[:/]/.test(value.text) ? mention('link', value) : possibleAttachments(value),
      );
    default:
      return [];
  }
}

function possibleAttachments(value: Slice): Mention[] {
  return /^[^\n]+\.\w+$/.test(value.text) ? [mention('attachment', value), ...attachmentUrls(value)] : [];
}

/** A server hands out attachments under `attach/Page/file`. */
function attachmentUrls(url: Slice): Mention[] {
  const address = /(?:^|\/)attach\/([^?#]+)/.exec(url.text)?.[1];
  return address === undefined ? [] : [mention('attachment', { ...url, text: decodeName(address) })];
}

function mentionsInBlock(wiki: Wiki, block: Block): Mention[] {
  const values = (name: string): Slice[] => annotationValues(block, name).map(unquoted);
  const mentions = block.annotations.flatMap(({ value }) => possibleAttachments(unquoted(value)));
  for (const design of values('design'))
    mentions.push(mention('attachment', { ...design, text: `${design.text}.css` }));
  for (const file of values('file')) if (Pattern.hasSyntax(file.text)) mentions.push(mention('attachments', file));
  if (block.markup === 'InterWikiImport')
    mentions.push(mention('attachment', { ...block.writtenName, text: importCopyName(block) }));
  if (block.markup === 'LinkArticles') {
    const except = values('exclude').map(({ text }) => text);
    for (const pattern of values('article')) mentions.push({ ...mention('pages', pattern), except });
  }
  if (block.markup !== 'Table') return mentions;
  const { text, start } = block.content;
  return [...mentions, ...mentionsIn(nodesInText(wiki, text)).map((one) => shifted(one, start))];
}

type Naming = Omit<Mention, keyof Span>;

/** The files of the pages and attachments that a mention on the page named `from` stands for. */
export function filesNamedBy(wiki: Wiki, from: string, { kind, text, except = [] }: Naming): string[] {
  if (kind === 'pages') {
    const left = new Set(except.flatMap((pattern) => matching(pagesOf(wiki), pattern)));
    return matching(pagesOf(wiki), text).filter((file) => !left.has(file));
  }
  if (kind === 'attachments') return matching(attachmentsOf(wiki, from), text);
  if (kind === 'attachment') return [findAttachment(wiki, from, text)?.file ?? []].flat();
  const target = resolveTarget(wiki, from, text);
  return target.kind === 'page' ? [target.page.file] : target.kind === 'attachment' ? [target.attachment.file] : [];
}

function matching(candidates: readonly { name: string; file: string }[], pattern: string): string[] {
  if (Pattern.problemWith(pattern) !== undefined) return [];
  try {
    return new Pattern(pattern).select(candidates, ({ name }) => name).map(({ file }) => file);
  } catch (error) {
    if (error instanceof PatternTooSlow) return [];
    throw error;
  }
}

/** Stands between a page's text and the graph, so that a prose edit resolves no link again. */
const namingsOf = summary((wiki, file: string): readonly Naming[] => {
  const namings = new Map<string, Naming>();
  for (const { kind, text, except } of mentionsOf(wiki, file))
    namings.set(`${kind} ${text} ${except?.join('\n') ?? ''}`, except ? { kind, text, except } : { kind, text });
  return [...namings.values()];
});

/** The files of the other pages and the attachments that an article links to, shows, includes or reads. */
export const targetsOf = query((wiki, file: string): readonly string[] => {
  const from = homePageOf(wiki, file);
  const named = namingsOf(wiki, file).flatMap((naming) => filesNamedBy(wiki, from, naming));
  return unique([...named, ...includedFilesOf(wiki, file)]).filter((target) => target !== file);
}, sameData);

/** By the file of a page or an attachment: the articles that refer to it. Any edit of a link renews it. */
export const referrersByFile = query((wiki): ReadonlyMap<string, readonly string[]> => {
  const referrers = new Map<string, string[]>();
  for (const { file } of articlesOf(wiki)) for (const target of targetsOf(wiki, file)) addTo(referrers, target, file);
  return referrers;
});

/** The files of the articles that link to a page, and of those that show its text in place. */
export const referrersOf = query((wiki, file: string) => {
  const referrers = referrersByFile(wiki).get(file) ?? [];
  const names = (other: string, inserts: boolean): boolean =>
    namingsOf(wiki, other).some(
      (naming) =>
        (naming.kind === 'insert') === inserts && filesNamedBy(wiki, homePageOf(wiki, other), naming).includes(file),
    );
  const including = new Set(
    referrers.filter((other) => includedFilesOf(wiki, other).includes(file) || names(other, true)),
  );
  return {
    linking: referrers.filter((other) => !including.has(other) || names(other, false)),
    including: [...including],
  };
}, sameData);
