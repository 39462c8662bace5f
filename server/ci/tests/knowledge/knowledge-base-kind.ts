import { knowledgeBaseHeadOf } from '../../../knowledge/knowledge-base';
import { unique } from '../../../runtime/collections';
import { compilersOf } from '../../../wiki/compilers';
import { query, sameData } from '../../../wiki/memo/query';
import type { ObjectKind, TestObject } from '../../test';

const knowledgeBaseObjects = query(
  (wiki): readonly TestObject[] =>
    compilersOf(wiki, 'KnowledgeBase').map(({ id: key }) => {
      const { id, page, name } = knowledgeBaseHeadOf(wiki, key);
      return { key, name: id, aliases: unique([page, name]).filter((alias) => alias !== id) };
    }),
  sameData,
);

/** Goes by its id, its page's name or its own. The key is the id of the `%%KnowledgeBase` block. */
export const knowledgeBaseKind: ObjectKind = {
  name: 'KnowledgeBase',
  noun: 'knowledge base',
  list: (wiki) => knowledgeBaseObjects(wiki),
};
