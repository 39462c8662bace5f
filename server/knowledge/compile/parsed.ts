/** Each block's syntax, which depends on its own text alone. */
import { annotationValue, annotationValues, type Block } from '../../markup/block';
import type { Problem } from '../../markup/problem';
import { blockOf, type BlockId } from '../../wiki/blocks';
import { query } from '../../wiki/memo/query';
import type { TermKind } from '../model';
import type { ConditionSyntax } from '../syntax/conditions';
import { parseCoveringLists, type ListSyntax } from '../syntax/covering-lists';
import { parseSolutionTree, type TermDefinition } from '../syntax/dash-tree';
import { parseFlowchart, type FlowchartSyntax } from '../syntax/flowcharts';
import { parseName, type Name } from '../syntax/names';
import {
  parseOwner,
  parseProperties,
  parsePropertyTable,
  type PropertyOwner,
  type PropertySyntax,
} from '../syntax/properties';
import { parseQuestionTree } from '../syntax/question-tree';
import { parseRules, type RuleSyntax } from '../syntax/rules';
import { parseAbstractionTable, parseRuleTable } from '../syntax/tables';
import { optionOf } from './options';

export interface ParsedBlock {
  readonly problems: readonly Problem[];
  readonly definitions?: readonly TermDefinition[];
  /** Names that must exist, whether or not anything else in the block uses them. */
  readonly uses?: readonly { readonly name: Name; readonly kinds: readonly TermKind[] }[];
  readonly answers?: readonly ConditionSyntax[];
  readonly rules?: readonly RuleSyntax[];
  readonly lists?: readonly ListSyntax[];
  readonly owners?: readonly PropertyOwner[];
  readonly properties?: readonly PropertySyntax[];
  readonly flowchart?: FlowchartSyntax;
}

function parseBlock(block: Block): ParsedBlock {
  const { content } = block;
  switch (block.markup) {
    case 'Question':
      return parseQuestionTree(content);
    case 'Solution':
      return parseSolutionTree(content);
    case 'Rule':
      return parseRules(content);
    case 'RuleTable':
      return parseRuleTable(content);
    case 'AbstractionTable': {
      const table = parseAbstractionTable(content, Number(optionOf(block, 'actionColumns')) || 1);
      return { ...table, uses: table.header.map((name) => ({ name, kinds: ['question', 'solution'] })) };
    }
    case 'CoveringList': {
      const parsed = parseCoveringLists(content);
      const description = annotationValue(block, 'description')?.text;
      const names = parsed.lists.flatMap(({ solutions }) => solutions);
      return { ...parsed, definitions: names.map((name) => ({ kind: 'solution', name, description })) };
    }
    case 'Property':
      return parseProperties(content);
    case 'PropertyTable':
      return parsePropertyTable(content);
    case 'DiaFlux':
      return parseFlowchart(content);
    case 'Description': {
      const object = annotationValue(block, 'object');
      return { problems: [], owners: object?.text ? [parseOwner(object, 'plain')] : [] };
    }
    case 'ShowSolutions': {
      const names = ['only_derivations', 'except_derivations'].flatMap((name) => annotationValues(block, name));
      const kinds = ['solution', 'questionnaire', 'question'] as const;
      return { problems: [], uses: names.map((name) => ({ name: parseName(name), kinds })) };
    }
    default:
      return { problems: [] };
  }
}

export const parsedBlockOf = query((wiki, id: BlockId) => parseBlock(blockOf(wiki, id)));
