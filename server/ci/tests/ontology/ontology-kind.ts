import { gapsOf } from '../../../ontology/ontology';
import { markupOfBlock, type BlockId } from '../../../wiki/blocks';
import type { Wiki } from '../../../wiki/memo/query';
import { compilerKind } from '../../objects';
import type { ObjectKind, TestFinding } from '../../test';

/** The key is the id of the `%%Ontology` block. */
export const ontologyKind: ObjectKind = {
  name: 'Ontology',
  noun: 'ontology',
  list: (wiki) => compilerKind.list(wiki).filter(({ key }) => markupOfBlock(key as BlockId) === 'Ontology'),
};

/** A test must not pass on an ontology of which whole files are missing. */
export function gapFindings(wiki: Wiki, ontology: BlockId): TestFinding[] {
  return gapsOf(wiki, ontology).map(({ message, place }) => ({
    message: `The ontology is incomplete. ${message}`,
    place,
    status: 'error',
  }));
}
