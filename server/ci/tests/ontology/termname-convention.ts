import { groupBy } from '../../../runtime/collections';
import { quoted } from '../../../runtime/words';
import { compilersOf } from '../../../wiki/compilers';
import { query, sameData } from '../../../wiki/memo/query';
import { termDefinitionsOf, type TermDefinition } from '../../../wiki/terms';
import { articleKind } from '../../objects';
import type { TestDefinition } from '../../test';

const definitionsByFile = query((wiki) =>
  groupBy(
    compilersOf(wiki).flatMap(({ id }) => termDefinitionsOf(wiki, id).filter(({ imported }) => !imported)),
    ({ place }) => place.file,
  ),
);

/** Once each, however many compilers share a block. */
const definitionsOn = query((wiki, file: string): readonly TermDefinition[] => {
  const all = definitionsByFile(wiki).get(file) ?? [];
  return [...new Map(all.map((one) => [`${one.place.block ?? ''} ${one.place.start} ${one.name}`, one])).values()];
}, sameData);

export const termnameConvention: TestDefinition = {
  name: 'TermnameConvention',
  description: 'Fails for each term that is defined on the page and whose name does not match.',
  object: articleKind,
  parameters: [
    {
      name: 'pattern',
      type: 'regex',
      description: 'What each name must match as a whole, with or without its prefix.',
    },
  ],
  run(wiki, { key: file }, call) {
    const pattern = call.arguments.pattern('pattern');
    if (!pattern) throw new Error('The pattern is missing.');
    const definitions = definitionsOn(wiki, file);
    const fitting = new Set([
      ...pattern.select(definitions, ({ name }) => name),
      ...pattern.select(definitions, ({ name, localName }) => localName ?? name),
    ]);
    return definitions
      .filter((definition) => !fitting.has(definition))
      .map(({ kind, name, place }) => ({
        message: `The name of the ${kind} ${quoted(name)} does not match ${quoted(pattern.source)}.`,
        place,
      }));
  },
};
