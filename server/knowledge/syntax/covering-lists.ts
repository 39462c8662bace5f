/** `%%CoveringList` */
import { problem, type Problem } from '../../markup/problem';
import { subSlice, trimmed, type Slice } from '../../markup/text';
import { knowledgeCodes } from '../codes';
import type { Relation } from '../model';
import { maskedCondition, parseCondition, type ConditionSyntax } from './conditions';
import { definedName } from './dash-tree';
import { syntaxError, unportable } from './faults';
import { parseNumber } from './literals';
import { splitOutsideQuotes, withoutComments, type Name } from './names';

export interface RelationSyntax extends Slice {
  readonly kind: Relation['kind'];
  readonly weight: number;
  readonly condition: ConditionSyntax;
}

export interface ListSyntax {
  readonly solutions: readonly Name[];
  readonly relations: readonly RelationSyntax[];
}

const MARKS = new Map<string, Relation['kind']>([
  ['!', 'necessary'],
  ['++', 'sufficient'],
  ['--', 'contradicting'],
]);
const SEPARATOR = /[,;](?!\S)|(?<=\s)[,;]/g;

export function parseCoveringLists(written: Slice): { lists: ListSyntax[]; problems: Problem[] } {
  const content = withoutComments(written);
  const mask = maskedCondition(content.text);
  const lists: ListSyntax[] = [];
  const problems: Problem[] = [];
  let from = 0;
  for (let opener; (opener = mask.indexOf('{', from)) >= 0;) {
    const brace = subSlice(content, opener, opener + 1);
    const found = mask.indexOf('}', opener);
    const closer = found < 0 ? mask.length : found;
    if (found < 0) problems.push(syntaxError(brace, 'This "{" is never closed.'));
    const header = splitOutsideQuotes(subSlice(content, from, opener), /[,\n]/g).filter(({ text }) => text !== '');
    if (header.length === 0) problems.push(syntaxError(brace, 'The name of a solution must stand before "{".'));
    if (lists.length > 0) problems.push(unportable(header[0] ?? brace, 'A server reads only one list in each block.'));
    lists.push({
      solutions: header.flatMap((name) => definedName(name, name, problems) ?? []),
      relations: splitOutsideQuotes(subSlice(content, opener + 1, closer), SEPARATOR, maskedCondition)
        .filter(({ text }) => text !== '')
        .map((relation) => parseRelation(relation, problems)),
    });
    from = closer + 1;
  }
  const rest = trimmed(subSlice(content, from));
  if (rest.text !== '') problems.push(syntaxError(rest, 'A covering list reads: Solution { finding, finding }.'));
  return { lists, problems };
}

function parseRelation(slice: Slice, problems: Problem[]): RelationSyntax {
  const opener = slice.text.endsWith(']') ? slice.text.lastIndexOf('[') : -1;
  const mark = opener > 0 ? slice.text.slice(opener + 1, -1).trim() : '';
  const kind = MARKS.get(mark);
  const weight = parseNumber(mark);
  if (weight !== undefined && weight <= 0) {
    const message = 'A weight must be above 0, so this finding is left out.';
    problems.push(problem(knowledgeCodes.noEffect, subSlice(slice, opener), message));
  }
  const condition = parseCondition(kind || weight !== undefined ? subSlice(slice, 0, opener) : slice);
  return { ...slice, kind: kind ?? 'normal', weight: weight ?? 1, condition };
}
