/** Dash trees, and the terms that blocks define. */
import type { Problem } from '../../markup/problem';
import { split, subSlice, trimmed, type Slice, type Span } from '../../markup/text';
import type { Interval, QuestionType } from '../model';
import { syntaxError } from './faults';
import { masked, parseName, withoutComments, type Name } from './names';

export interface ChoiceDefinition {
  readonly name: Name;
  readonly prompt?: string;
}

export interface TermDefinition {
  readonly kind: 'questionnaire' | 'question' | 'solution';
  readonly name: Name;
  /** The index of its parent among the block's definitions. */
  readonly parent?: number;
  readonly prompt?: string;
  readonly description?: string;
  /** `#n` */
  readonly initial?: Span & { readonly rank: number };
  readonly type?: Span & { readonly name: QuestionType };
  readonly choices?: ChoiceDefinition[];
  readonly abstract?: boolean;
  readonly unit?: string;
  readonly range?: Interval;
}

/**
 * Visits each line without its dashes, with what the visit of its parent line gave. Where that was undefined, the
 * parent could not be read, and the lines below it are skipped.
 */
export function walkDashTree<Node>(
  content: Slice,
  problems: Problem[],
  visit: (line: Slice, parent: Node | undefined) => Node | undefined,
): void {
  const path: (Node | undefined)[] = [];
  const depths: number[] = [];
  for (const raw of split(withoutComments(content), '\n')) {
    const line = trimmed(raw);
    if (line.text === '') continue;
    const depth = line.text.search(/[^-]|$/);
    const rest = trimmed(subSlice(line, depth));
    while ((depths.at(-1) ?? -1) >= depth) {
      depths.pop();
      path.pop();
    }
    const expected = (depths.at(-1) ?? -1) + 1;
    if (rest.text === '') problems.push(syntaxError(line, 'A name must follow the dashes.'));
    else if (depth > expected)
      problems.push(syntaxError(subSlice(line, 0, depth), 'This line skips a level.', '-'.repeat(expected)));
    const isReadable = rest.text !== '' && (path.length === 0 || path.at(-1) !== undefined);
    path.push(isReadable ? visit(rest, path.at(-1)) : undefined);
    depths.push(depth);
  }
}

/** Divides `head ~ note`. */
export function splitNote(line: Slice): { head: Slice; note?: string } {
  const at = masked(line.text).indexOf('~');
  if (at < 0) return { head: line };
  return { head: trimmed(subSlice(line, 0, at)), note: parseName(subSlice(line, at + 1)).text };
}

/** The name that a line defines, unless it is empty or has a stray quote. */
export function definedName(
  slice: Slice,
  line: Span,
  problems: Problem[],
  context?: Name['context'],
): Name | undefined {
  const name = parseName(slice, context);
  if (name.text === '') problems.push(syntaxError(line, 'A name is missing here.'));
  else if (!name.quoted && name.text.startsWith('"'))
    problems.push(syntaxError(name, 'Quotes must enclose the whole name.'));
  else return name;
  return undefined;
}

export function parseSolutionTree(content: Slice): { definitions: TermDefinition[]; problems: Problem[] } {
  const definitions: TermDefinition[] = [];
  const problems: Problem[] = [];
  walkDashTree<number>(content, problems, (line, parent) => {
    const { head, note } = splitNote(line);
    const name = definedName(head, line, problems);
    return name && definitions.push({ kind: 'solution', name, parent, description: note }) - 1;
  });
  return { definitions, problems };
}
