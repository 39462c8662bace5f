/** What the annotations of a `%%CITest` block declare. */
import type { Parameter } from '../../ci/parameters';
import { testsPoint } from '../../ci/test';
import { annotationText, annotationValue, annotationValues } from '../../markup/block';
import { problem } from '../../markup/problem';
import { quoted } from '../../runtime/words';
import { blocksNamed } from '../../wiki/articles';
import { blockOf, type BlockId } from '../../wiki/blocks';
import { summary, type Wiki } from '../../wiki/memo/query';
import { placeInBlock, type PlacedProblem } from '../../wiki/places';
import { OBJECT_KINDS, PARAMETER_TYPES } from '../api/test-call';
import { scriptCodes } from '../codes';

export const SCRIPT_MARKUP = 'CITest';

export const PARAMETER = new RegExp(`^([A-Za-z_]\\w*)(\\?)?\\s+(${PARAMETER_TYPES.join('|')})(?:\\s+(.*))?$`, 's');

export interface Declaration {
  readonly name: string;
  readonly description: string | undefined;
  readonly object: keyof typeof OBJECT_KINDS;
  readonly parameters: readonly Parameter[];
}

/** Stays equal while the script is edited. */
export const declarationOf = summary((wiki, id: BlockId): Declaration => {
  const block = blockOf(wiki, id);
  const textOf = (annotation: string): string | undefined => annotationText(block, annotation);
  const kinds = Object.keys(OBJECT_KINDS) as Declaration['object'][];
  return {
    name: textOf('name') ?? '',
    description: textOf('description'),
    object: kinds.find((kind) => kind.toLowerCase() === textOf('object')?.toLowerCase()) ?? 'Article',
    parameters: annotationValues(block, 'parameter').flatMap(({ text }) => {
      const [, name, optional, written, description = ''] = PARAMETER.exec(text) ?? [];
      const type = PARAMETER_TYPES.find((known) => known === written);
      return name && type ? { name, type, description, optional: optional !== undefined } : [];
    }),
  };
});

export function checkName(wiki: Wiki, id: BlockId): PlacedProblem[] {
  const { name } = declarationOf(wiki, id);
  const written = annotationValue(blockOf(wiki, id), 'name');
  if (!written?.text) return [];
  if (wiki.registry.all(testsPoint).some((test) => test.name === name))
    return [problem(scriptCodes.duplicateName, written, `An installed test is already called ${quoted(name)}.`)];
  const related = blocksNamed(wiki, SCRIPT_MARKUP)
    .filter((other) => other !== id && declarationOf(wiki, other).name === name)
    .map((other) => ({
      message: 'The other test',
      place: placeInBlock(other, annotationValue(blockOf(wiki, other), 'name') ?? { start: 0, end: 0 }),
    }));
  const message = `Another %%CITest is called ${quoted(name)} too.`;
  return related.length > 0 ? [{ ...problem(scriptCodes.duplicateName, written, message), related }] : [];
}
