import { annotationValue, type Block } from '../../markup/block';
import { knowledgeCodes } from '../codes';
import type { CoveringList, Reference, Relation, Thresholds } from '../model';
import type { ListSyntax } from '../syntax/covering-lists';
import { parseNumber } from '../syntax/literals';
import { compileCondition } from './conditions';
import { optionOf } from './options';
import type { Resolver } from './resolver';

export interface CompiledList {
  readonly solution: Reference;
  readonly relations: readonly Relation[];
}

const DEFAULTS: Thresholds = { establishedThreshold: 0.8, suggestedThreshold: 0.3, minSupport: 0.01 };

export function compileList(resolver: Resolver, syntax: ListSyntax): CompiledList[] {
  const relations = syntax.relations.flatMap((relation): Relation[] => {
    const condition = compileCondition(resolver, relation.condition);
    const { kind, weight } = relation;
    return condition && weight > 0 ? [{ ...resolver.written(relation), kind, weight, condition }] : [];
  });
  return syntax.solutions.flatMap((name) => {
    const found = resolver.lookUp(name.text);
    return found?.kind === 'solution' ? { solution: resolver.reference(found, name), relations } : [];
  });
}

export function compileThresholds(resolver: Resolver, block: Block): Partial<Thresholds> {
  const entries = Object.keys(DEFAULTS).flatMap((name) => {
    const written = annotationValue(block, name);
    if (!written?.text) return [];
    const number = parseNumber(optionOf(block, name));
    if (number !== undefined) return [[name, number] as const];
    resolver.report(knowledgeCodes.invalidValue, written, `@${name} takes a number, such as 0.5.`);
    return [];
  });
  return Object.fromEntries(entries);
}

/** Thresholds in a block without lists are those of `%%CoveringListSettings`. */
export function mergeLists(
  blocks: readonly { readonly lists?: readonly CompiledList[]; readonly thresholds?: Partial<Thresholds> }[],
): Map<string, CoveringList> {
  const defaults = blocks.reduce(
    (all, { lists, thresholds }) => (!lists && thresholds ? { ...all, ...thresholds } : all),
    DEFAULTS,
  );
  const merged = new Map<string, CoveringList & { relations: Relation[] }>();
  for (const { lists = [], thresholds } of blocks) {
    for (const { solution, relations } of lists) {
      const earlier = merged.get(solution.name) ?? { ...defaults, solution, relations: [] };
      for (const relation of relations) earlier.relations.push(relation);
      merged.set(solution.name, { ...earlier, ...thresholds });
    }
  }
  return merged;
}
