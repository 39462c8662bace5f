import { counted, quoted } from '../../../runtime/words';
import { fileOfBlock } from '../../../wiki/blocks';
import { compilersOf } from '../../../wiki/compilers';
import { definitionsByTermOf, type TermDefinition } from '../../../wiki/terms';
import { exactly } from '../../ignore-lines';
import { articleKind } from '../../objects';
import type { TestCall, TestDefinition, TestFinding } from '../../test';

const MAX_RELATED = 10;

export const singleTermDefinition: TestDefinition = {
  name: 'SingleTermDefinition',
  description: "Fails for each term that the page's knowledge base or ontology defines in more than one place.",
  object: articleKind,
  ignore: [{ name: 'term', type: 'regex', description: 'Leaves out the terms that match as a whole, in any case.' }],
  run: (wiki, { key: file }, call) =>
    compilersOf(wiki)
      .filter(({ id }) => fileOfBlock(id) === file)
      .flatMap(({ id }) => [...definitionsByTermOf(wiki, id).values()])
      .filter((definitions) => definitions.length > 1 && !definitions.some((one) => isIgnored(one, call)))
      .flatMap(findingsFor),
};

function isIgnored({ name, localName = name }: TermDefinition, { ignores }: TestCall): boolean {
  // KnowWE writes an ontology's terms as prefix#name.
  const spellings = [name, localName, name.replace(':', '#')];
  return ignores.some((line) => line.pattern('term', { ignoreCase: true })?.select(spellings, String).length);
}

function findingsFor(definitions: readonly TermDefinition[]): TestFinding[] {
  return definitions
    .filter(({ imported }) => !imported)
    .map((definition) => ({
      message: `The ${definition.kind} ${quoted(definition.name)} is defined in ${counted(definitions.length, 'place')}.`,
      place: definition.place,
      ignore: [exactly(definition.name)],
      related: definitions
        .slice(0, MAX_RELATED)
        .filter((other) => other !== definition)
        .map(({ place, imported }) => ({ message: imported ? 'Defined by this import' : 'Another definition', place })),
    }));
}
