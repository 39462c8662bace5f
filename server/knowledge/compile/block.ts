/** What one block adds to one knowledge base. */
import { blockOf, markupOfBlock, type BlockId } from '../../wiki/blocks';
import type { Wiki } from '../../wiki/memo/query';
import type { PlacedProblem } from '../../wiki/places';
import { extensionPoint } from '../../wiki/registry';
import type { Flowchart, Rule, Thresholds } from '../model';
import { compileCondition } from './conditions';
import { compileList, compileThresholds, type CompiledList } from './covering-lists';
import { checkDefinitions } from './definitions';
import { compileFlowchart } from './flowcharts';
import { perKnowledgeBase } from './keys';
import { parsedBlockOf } from './parsed';
import { compileProperty, resolveOwner, type CompiledProperty } from './properties';
import { Resolver, type Mention } from './resolver';
import { compileRule } from './rules';

/** A markup that uses terms and adds no knowledge, such as a test case. */
export interface TermUser {
  readonly markup: string;
  resolve(wiki: Wiki, block: BlockId, resolver: Resolver): void;
}

export const termUsersPoint = extensionPoint<TermUser>('knowledge-term-user');

export interface CompiledBlock {
  readonly rules: readonly Rule[];
  readonly properties: readonly CompiledProperty[];
  readonly lists?: readonly CompiledList[];
  readonly thresholds?: Partial<Thresholds>;
  readonly flowchart?: Flowchart;
  readonly problems: readonly PlacedProblem[];
  readonly mentions: readonly Mention[];
}

/** Without a compiler, all that comes of it is the faults of syntax. */
export function compileBlock(wiki: Wiki, compiler: BlockId | undefined, id: BlockId): CompiledBlock {
  const markup = markupOfBlock(id);
  const parsed = parsedBlockOf(wiki, id);
  const resolver = new Resolver(wiki, compiler, id);
  for (const found of parsed.problems) resolver.add(found);
  checkDefinitions(resolver, parsed.definitions ?? []);
  for (const { name, kinds } of parsed.uses ?? []) resolver.term(name, kinds);
  for (const answer of parsed.answers ?? []) compileCondition(resolver, answer);
  for (const owner of parsed.owners ?? []) resolveOwner(resolver, owner);
  for (const user of wiki.registry.all(termUsersPoint)) if (user.markup === markup) user.resolve(wiki, id, resolver);
  return {
    rules: parsed.rules?.flatMap((rule) => compileRule(resolver, rule) ?? []) ?? [],
    properties: parsed.properties?.flatMap((property) => compileProperty(resolver, property) ?? []) ?? [],
    lists: parsed.lists?.flatMap((list) => compileList(resolver, list)),
    thresholds: markup.startsWith('CoveringList') ? compileThresholds(resolver, blockOf(wiki, id)) : undefined,
    flowchart: parsed.flowchart && compileFlowchart(resolver, id, parsed.flowchart),
    problems: resolver.problems,
    mentions: resolver.mentions,
  };
}

export const compiledBlockOf = perKnowledgeBase((wiki, compiler, id: BlockId) => compileBlock(wiki, compiler, id));
