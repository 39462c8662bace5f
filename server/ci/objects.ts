/** Which objects a test's first argument selects. */
import { Pattern } from '../runtime/pattern';
import { articlesOf } from '../wiki/articles';
import { compilersOf } from '../wiki/compilers';
import { query, sameData, type Wiki } from '../wiki/memo/query';
import type { ObjectKind, TestObject } from './test';

const articleObjects = query(
  (wiki): readonly TestObject[] => articlesOf(wiki).map(({ file, name }) => ({ key: file, name })),
  sameData,
);

/** The key is the article's file. */
export const articleKind: ObjectKind = { name: 'Article', noun: 'page', list: (wiki) => articleObjects(wiki) };

/** The key is the compiler's block id. */
export const compilerKind: ObjectKind = {
  name: 'Compiler',
  noun: 'knowledge base or ontology',
  list: (wiki) => compilersOf(wiki).map(({ id, name, page }) => ({ key: id, name, aliases: [page] })),
};

export function namesOf({ name, aliases = [] }: TestObject): string[] {
  return [name, ...aliases];
}

/** An object's own name selects it even where that name, read as a regular expression, would not: `Pump (old)`. */
export function selectObjects(wiki: Wiki, kind: ObjectKind, selector: string, literal = false): readonly TestObject[] {
  const objects = kind.list(wiki);
  const wanted = selector.normalize();
  if (wanted === '.*' && !kind.exact && !literal) return objects;
  const named = objects.filter((object) => namesOf(object).includes(wanted));
  if (kind.exact || literal || Pattern.problemWith(wanted) !== undefined) return named;
  const candidates = objects.flatMap((object) => namesOf(object).map((name) => ({ object, name })));
  const selected = new Set([
    ...named,
    ...new Pattern(wanted).select(candidates, ({ name }) => name).map(({ object }) => object),
  ]);
  return objects.filter((object) => selected.has(object));
}
