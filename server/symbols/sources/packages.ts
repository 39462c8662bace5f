/** A package is defined wherever blocks are put into it, and referred to by `@uses`. */
import { annotationValues } from '../../markup/block';
import { namesIn, PackageRuleError, parsePackageRule } from '../../markup/package-rule';
import type { Slice } from '../../markup/text';
import { blockOf, type BlockId } from '../../wiki/blocks';
import { THIS_PAGE, usesPattern } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import { writtenRules } from '../../wiki/packages';
import type { Occurrence } from '../symbol';
import { annotationField, occurrenceIn, quotableField } from './field';

const NEEDS_QUOTES = /[\s()&|"]|^(?:AND|OR|NOT|!)$/;

export function packageOccurrences(wiki: Wiki, id: BlockId): Occurrence[] {
  const block = blockOf(wiki, id);
  const members = writtenRules(wiki, id)
    .flatMap(namesInRule)
    .map((name) => {
      const field = quotableField(name, block.text[name.start - 1] === '"', NEEDS_QUOTES);
      return occurrenceIn(field, name, { kind: 'package', name: name.text }, { role: 'definition' });
    });
  const used = annotationValues(block, 'uses')
    .map(annotationField)
    .filter(({ value: { text } }) => text !== '' && text !== THIS_PAGE && usesPattern(text) === undefined)
    .map((field) => occurrenceIn(field, field.value, { kind: 'package', name: field.value.text }));
  return [...members, ...used];
}

function namesInRule(rule: Slice): Slice[] {
  try {
    return namesIn(parsePackageRule(rule));
  } catch (error) {
    if (error instanceof PackageRuleError) return [];
    throw error;
  }
}
