import type { BlockId } from '../../../wiki/blocks';
import { compilerKind } from '../../objects';
import type { TestDefinition } from '../../test';
import { compilerFindings, ignoredMessageOrArticle } from './compiler-problems';

export const compilerHasWarnings: TestDefinition = {
  name: 'CompilerHasWarnings',
  description: 'Gives a warning for each warning in a knowledge base or ontology and the blocks that it compiles.',
  object: compilerKind,
  ignore: [ignoredMessageOrArticle],
  run: (wiki, { key }, call) => compilerFindings(wiki, key as BlockId, 'warning', call),
};
