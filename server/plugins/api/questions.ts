/** All that plugins and scripts can learn of a wiki, as questions whose answers are plain data. */
import type * as Api from '../../../api/index';
import { openerSpan } from '../../markup/block';
import type { Slice } from '../../markup/text';
import { unique } from '../../runtime/collections';
import { articleAt, articlesOf, blocksNamed, homePageOf, titleOf } from '../../wiki/articles';
import { attachmentsOf } from '../../wiki/attachments';
import { blockIdsOf, blockOf, fileOfBlock, type BlockId } from '../../wiki/blocks';
import { checkReadable } from '../../wiki/checks/files';
import { compilersNamed } from '../../wiki/compiler-names';
import { compilersOf } from '../../wiki/compilers';
import { headingNodesOf } from '../../wiki/headings';
import { textOf } from '../../wiki/inputs';
import { referrersOf } from '../../wiki/link-graph';
import { resolvePage, resolveTarget } from '../../wiki/links';
import type { Wiki } from '../../wiki/memo/query';
import { factsOf } from '../../wiki/page-facts';
import { placeInBlock, placeInFile, type Place } from '../../wiki/places';
import { termDefinitionsOf } from '../../wiki/terms';
import { markupNamed } from '../../wiki/trees';
import { ask, compilerNameFor, definition, select } from './sparql-questions';

export interface PageHandle {
  readonly name: string;
  readonly file: string;
}

export interface BlockData extends Pick<Api.Block, 'markup' | 'page' | 'annotations'> {
  readonly place: Place;
  readonly content: Slice;
}

export function blockData(wiki: Wiki, id: BlockId): BlockData {
  const block = blockOf(wiki, id);
  return {
    markup: block.markup,
    page: titleOf(wiki, fileOfBlock(id)),
    place: placeInBlock(id, openerSpan(block)),
    content: block.content,
    annotations: block.annotations.map(({ name, value }) => ({
      name: name.text.toLowerCase(),
      value: value.text,
      place: placeInBlock(id, value),
    })),
  };
}

/** A script may name any file, and must not take an unreadable page for an empty one. */
function readable(wiki: Wiki, file: string): string {
  if (!articleAt(wiki, file)) throw new Error(`${file} is not a page.`);
  const [fault] = checkReadable(wiki, file);
  if (fault) throw new Error(`${file}: ${fault.message}`);
  return file;
}

function destination(wiki: Wiki, file: string, written: string): Pick<Api.Link, 'kind' | 'page'> {
  const target = resolveTarget(wiki, homePageOf(wiki, file), written);
  if (target.kind === 'page') return { kind: 'page', page: target.page.name };
  if (target.kind === 'attachment') return { kind: 'attachment', page: target.attachment.page };
  return { kind: target.kind === 'missing' ? 'missing' : 'external', page: undefined };
}

const questions = {
  pages: (wiki: Wiki): PageHandle[] => articlesOf(wiki).map(({ name, file }) => ({ name, file })),
  page: (wiki: Wiki, name: string): PageHandle | undefined =>
    resolvePage(wiki, name)?.page ?? articlesOf(wiki).find((article) => article.name === name),
  text: (wiki: Wiki, file: string): string => textOf(wiki, readable(wiki, file)),
  headings: (wiki: Wiki, file: string): Api.Heading[] =>
    headingNodesOf(wiki, readable(wiki, file)).map(({ text, node }) => ({
      text,
      level: node.level - 1,
      place: placeInFile(file, node.title),
    })),
  links: (wiki: Wiki, file: string): Api.Link[] =>
    factsOf(wiki, readable(wiki, file)).inlines.flatMap((node) => {
      if (node.kind !== 'link' || (node.form !== 'local' && node.form !== 'external')) return [];
      const { text: target } = node.target;
      const leadsTo =
        node.form === 'local' ? destination(wiki, file, target) : ({ kind: 'external', page: undefined } as const);
      return { target, ...leadsTo, place: placeInFile(file, node.target) };
    }),
  referrers(wiki: Wiki, file: string): PageHandle[] {
    const { linking, including } = referrersOf(wiki, file);
    return unique([...linking, ...including]).map((other) => ({ name: titleOf(wiki, other), file: other }));
  },
  attachments: (wiki: Wiki, page: string): string[] => attachmentsOf(wiki, page).map(({ name }) => name),
  blocksIn: (wiki: Wiki, file: string): BlockData[] =>
    blockIdsOf(wiki, readable(wiki, file)).map((id) => blockData(wiki, id)),
  blocks(wiki: Wiki, name: string): BlockData[] {
    const markup = markupNamed(wiki, name);
    if (!markup) throw new Error(`There is no markup %%${name}.`);
    return blocksNamed(wiki, markup.name).map((id) => blockData(wiki, id));
  },
  terms(wiki: Wiki, name?: string): Api.Term[] {
    const all = compilersOf(wiki);
    const wanted =
      name === undefined ? all : compilersNamed(all, compilerNameFor(all, name), 'ontology or knowledge base');
    return wanted.flatMap((compiler) =>
      termDefinitionsOf(wiki, compiler.id).map((term) => ({
        name: term.name,
        kind: term.kind,
        compiler: compiler.name,
        place: term.place,
      })),
    );
  },
  select,
  ask,
  definition,
};

type Questions = typeof questions;

export type Ask = <Name extends keyof Questions>(
  name: Name,
  ...given: Parameters<Questions[Name]> extends [Wiki, ...infer Rest] ? Rest : never
) => ReturnType<Questions[Name]>;

const NEEDS_NO_TEXT = new Set<unknown>(['pages', 'terms'] satisfies (keyof Questions)[]);

/** The question comes from users' code, so nothing about it is taken on trust. Throws Pending. */
export function answer(wiki: Wiki, name: unknown, given: readonly unknown[]): unknown {
  const question = Object.entries(questions).find(([known]) => known === name)?.[1];
  if (!question) throw new Error(`The wiki cannot be asked for ${String(name)}.`);
  // JSON turns an argument that is left out into null.
  const texts = given.slice(0, given.findLastIndex((value) => value !== undefined && value !== null) + 1);
  if (!texts.every((value) => typeof value === 'string') || texts.length < (NEEDS_NO_TEXT.has(name) ? 0 : 1))
    throw new TypeError(`wiki.${String(name)} takes text.`);
  return question(wiki, ...(texts as [string, string]));
}
