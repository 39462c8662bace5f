/** The objects of the SPARQL tests: a named block, once for each ontology that its query runs on. */
import { queriesOfExpected } from '../../../ontology/sparql/expected';
import { blocksByNameOf } from '../../../ontology/sparql/queries';
import type { BlockId } from '../../../wiki/blocks';
import { compilerAt, ontologiesOfBlock } from '../../../wiki/compilers';
import { query, sameData, type Wiki } from '../../../wiki/memo/query';
import type { ObjectKind, TestObject } from '../../test';

export interface QueryTarget {
  /** The block that has the name. */
  readonly block: BlockId;
  readonly query?: BlockId;
  readonly ontology?: BlockId;
}

export function targetOf({ key }: TestObject): QueryTarget {
  return JSON.parse(key) as QueryTarget;
}

function targetsOf(wiki: Wiki, block: BlockId, queries: readonly BlockId[]): QueryTarget[] {
  const targets = queries.flatMap((id) =>
    ontologiesOfBlock(wiki, id).map((ontology) => ({ block, query: id, ontology })),
  );
  return targets.length > 0 ? targets : [{ block, query: queries[0] }];
}

const objectsOf = query(
  (wiki, markup: string): readonly TestObject[] =>
    [...blocksByNameOf(wiki, markup)].flatMap(([name, blocks]) => {
      const targets = blocks.flatMap((id) =>
        targetsOf(wiki, id, markup === 'Sparql' ? [id] : queriesOfExpected(wiki, id)),
      );
      return targets.map((target) => {
        const key = JSON.stringify(target);
        if (!target.ontology) return { key, name };
        const qualified = `${name}@${compilerAt(wiki, target.ontology).name}`;
        return targets.length > 1 ? { key, name: qualified, aliases: [name] } : { key, name, aliases: [qualified] };
      });
    }),
  sameData,
);

export const queryKind: ObjectKind = {
  name: 'Query',
  noun: 'query',
  exact: true,
  list: (wiki) => objectsOf(wiki, 'Sparql'),
};

export const expectedResultKind: ObjectKind = {
  name: 'ExpectedResult',
  noun: 'expected result',
  exact: true,
  list: (wiki) => objectsOf(wiki, 'ExpectedSparqlResult'),
};
