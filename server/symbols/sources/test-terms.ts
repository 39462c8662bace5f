/** The terms that an argument of a test names. */
import { isCaseSensitive } from '../../knowledge/compile/signatures';
import { subSlice, type Slice } from '../../markup/text';
import { markupOfBlock, type BlockId } from '../../wiki/blocks';
import type { Wiki } from '../../wiki/memo/query';
import { termDefinitionsOf } from '../../wiki/terms';
import type { Occurrence } from '../symbol';
import { occurrenceIn, type Field } from './field';

/** A term goes by its name, a choice also by its own, and an ontology's term by `name`, `prefix:name` or `prefix#name`. */
export function termsInArgument(
  wiki: Wiki,
  compilers: readonly BlockId[],
  field: Field,
  written: Slice,
  wanted: string,
): Occurrence[] {
  return compilers.flatMap((compiler) => {
    const isOntology = markupOfBlock(compiler) === 'Ontology';
    const fold = isOntology || isCaseSensitive(wiki, compiler) ? String : (text: string) => text.toLowerCase();
    const definitions = termDefinitionsOf(wiki, compiler);
    const fullName = fold(isOntology ? wanted.replace('#', ':') : wanted);
    const byName = definitions.find(({ name }) => fold(name) === fullName);
    const byLocalName = definitions.filter(({ localName }) => localName === wanted);
    const term = byName ?? (byLocalName.every(({ key }) => key === byLocalName[0]?.key) ? byLocalName[0] : undefined);
    if (!term) return [];
    const name = term.localName ?? term.name;
    const local = subSlice(written, byName ? term.name.length - name.length : 0);
    const found = [occurrenceIn(field, local, { kind: 'term', compiler, key: term.key, name })];
    if (!isOntology || !byName) return found;
    const prefix = subSlice(written, 0, local.start - written.start - 1);
    return [occurrenceIn(field, prefix, { kind: 'prefix', scope: compiler, name: prefix.text }), ...found];
  });
}
