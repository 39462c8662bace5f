import type { BlockId } from '../../../wiki/blocks';
import { compilerKind } from '../../objects';
import type { TestDefinition } from '../../test';
import { compilerFindings, ignoredMessageOrArticle } from './compiler-problems';

export const compilerHasErrors: TestDefinition = {
  name: 'CompilerHasErrors',
  description: 'Fails for each error in a knowledge base or ontology and the blocks that it compiles.',
  object: compilerKind,
  ignore: [ignoredMessageOrArticle],
  run: (wiki, { key }, call) => compilerFindings(wiki, key as BlockId, 'error', call),
};
