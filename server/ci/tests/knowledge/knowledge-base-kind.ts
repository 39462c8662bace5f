import { annotationValues } from '../../../markup/block';
import { unquoted } from '../../../markup/text';
import { unique } from '../../../runtime/collections';
import { blockOf, ordinalOfBlock } from '../../../wiki/blocks';
import { compilersOf } from '../../../wiki/compilers';
import { query, sameData } from '../../../wiki/memo/query';
import type { ObjectKind, TestObject } from '../../test';

const knowledgeBaseObjects = query((wiki): readonly TestObject[] => {
  const compilers = compilersOf(wiki, 'KnowledgeBase');
  return compilers.map(({ id: block, name, page }) => {
    const isAlone = compilers.every((other) => other.id === block || other.page !== page);
    const [written] = annotationValues(blockOf(wiki, block), 'id');
    const id = (written && unquoted(written).text) || (isAlone ? page : `${page}${ordinalOfBlock(block)}`);
    return { key: block, name: id, aliases: unique([page, name]).filter((alias) => alias !== id) };
  });
}, sameData);

/** Goes by its id, its page's name or its own. The key is the id of the `%%KnowledgeBase` block. */
export const knowledgeBaseKind: ObjectKind = {
  name: 'KnowledgeBase',
  noun: 'knowledge base',
  list: (wiki) => knowledgeBaseObjects(wiki),
};
