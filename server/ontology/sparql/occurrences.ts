/** The terms that queries and expected results name. */
import { annotationValues } from '../../markup/block';
import { blockOf, markupOfBlock, type BlockId } from '../../wiki/blocks';
import { ontologiesOfBlock } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import type { PlacedProblem } from '../../wiki/places';
import type { TermSource } from '../../wiki/terms';
import type { NameLookUp } from '../ontology';
import { namesInQuery, problemsOfNames } from './check';
import { expectedTableOf } from './expected';
import { declaredPrefixes, tokensOf } from './tokens';

function namesInTemplates(wiki: Wiki, ontology: BlockId, id: BlockId): NameLookUp[] {
  const block = blockOf(wiki, id);
  return annotationValues(block, 'construct').flatMap((template) =>
    namesInQuery(wiki, ontology, template, declaredPrefixes(tokensOf(block.content))),
  );
}

export function checkTemplateNames(wiki: Wiki, id: BlockId): PlacedProblem[] {
  return problemsOfNames(ontologiesOfBlock(wiki, id), (ontology) => namesInTemplates(wiki, ontology, id));
}

function namesInBlock(wiki: Wiki, ontology: BlockId, id: BlockId): readonly NameLookUp[] {
  switch (markupOfBlock(id)) {
    case 'Sparql':
    case 'SparqlConstruct':
      return [...namesInQuery(wiki, ontology, blockOf(wiki, id).content), ...namesInTemplates(wiki, ontology, id)];
    case 'ExpectedSparqlResult':
      return expectedTableOf(wiki, id, ontology).names;
    default:
      return [];
  }
}

export const sparqlTerms: TermSource = {
  compiler: 'Ontology',
  occurrences: (wiki, ontology, id) => namesInBlock(wiki, ontology, id).flatMap(({ occurrence }) => occurrence ?? []),
};
