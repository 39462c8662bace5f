import { annotationValue, type Block } from '../../markup/block';
import { unquoted } from '../../markup/text';

/** An annotation that is a keyword or a number: without its quotes, in lower case, and empty if it is absent. */
export function optionOf(block: Block, name: string): string {
  const value = annotationValue(block, name);
  return value ? unquoted(value).text.toLowerCase() : '';
}
