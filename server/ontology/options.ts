/** The annotations of an `%%Ontology` block that steer compiling. */
import { annotationText } from '../markup/block';
import { blockOf, type BlockId } from '../wiki/blocks';
import { compiledBlocksOf } from '../wiki/compilers';
import { query, sameData, summary, type Wiki } from '../wiki/memo/query';
import { isOntologyBlock } from './syntax/read-block';

export type RuleSet = 'none' | 'rdfs' | 'rdfs-plus' | 'owl';

const NAMES: Readonly<Record<RuleSet, readonly string[]>> = {
  none: ['RDF_SESAME', 'RDF_FS_SESAME', 'RDF_GRAPHDB', 'RDF_JENA', 'RDF_JENA_SAIL'],
  rdfs: ['RDFS', 'RDFS_SESAME', 'RDFS_OPTIMIZED', 'RDFS_JENA'],
  'rdfs-plus': ['RDFS_PLUS_SESAME'],
  owl: [
    ...['OWL2_RL', 'OWL_HORST', 'OWL_MAX'].flatMap((name) => [name, `${name}_OPTIMIZED`]),
    'OWL_HORST_OPTIMIZED_WITH_PROPERTY_CHAINS',
    'OWL2_RL_REDUCED_OPTIMIZED',
  ],
};

export const RULE_SETS: ReadonlyMap<string, RuleSet> = new Map(
  Object.entries(NAMES).flatMap(([set, names]) => names.map((name) => [name, set as RuleSet] as const)),
);

function option(name: string): (wiki: Wiki, ontology: BlockId) => string | undefined {
  return summary((wiki, ontology: BlockId) => annotationText(blockOf(wiki, ontology), name)?.toLowerCase());
}

/** In lower case. */
const ruleSetNameOf = option('ruleset');
export const referenceModeOf = option('referenceValidationMode');
export const multiDefinitionModeOf = option('multiDefinitionMode');
export const termMatchingOf = option('termMatching');

export function ruleSetOf(wiki: Wiki, ontology: BlockId): RuleSet {
  return RULE_SETS.get(ruleSetNameOf(wiki, ontology)?.toUpperCase() ?? '') ?? 'none';
}

/** The blocks that give the ontology prefixes, terms or triples. */
export const contentBlocksOf = query(
  (wiki, ontology: BlockId): readonly BlockId[] => compiledBlocksOf(wiki, ontology).filter(isOntologyBlock),
  sameData,
);

/** A query about one block as one ontology compiles it. */
export function blockQuery<Value>(
  compute: (wiki: Wiki, ontology: BlockId, block: BlockId) => Value,
  equals?: (a: NoInfer<Value>, b: NoInfer<Value>) => boolean,
): (wiki: Wiki, ontology: BlockId, block: BlockId) => Value {
  const byPair = query<Value, string>(
    (wiki, pair) => compute(wiki, ...(pair.split('\0') as [BlockId, BlockId])),
    equals,
  );
  return (wiki, ontology, block) => byPair(wiki, `${ontology}\0${block}`);
}
