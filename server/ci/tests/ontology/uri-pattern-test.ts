import { quoted } from '../../../runtime/words';
import type { BlockId } from '../../../wiki/blocks';
import type { Wiki } from '../../../wiki/memo/query';
import { termDefinitionsOf } from '../../../wiki/terms';
import { exactly } from '../../ignore-lines';
import type { TestDefinition } from '../../test';
import { declaredIrisOf, type DeclaredName } from './declared-iris';
import { gapFindings, ontologyKind, ontologyVerdict } from './ontology-kind';

interface Rule {
  readonly isBroken: (local: string, prefix: string) => boolean;
  readonly fault: string;
}

const VERSION = /(?:[vV]|[vV]ersion)\d/;

const RULES: readonly Rule[] = [
  { isBroken: (local) => /.\.[^.]{2,4}$/.test(local), fault: 'ends like a file name' },
  { isBroken: (local) => /.#./.test(local), fault: 'has a "#" inside' },
  { isBroken: (local, prefix) => VERSION.test(local) || VERSION.test(prefix), fault: 'holds a version number' },
  { isBroken: (local) => /^[^?]*\?.[^=]*=./.test(local), fault: 'holds a query string' },
  // The dot needs no encoding in an IRI.
  { isBroken: (local) => /[^\w!#$&;=?[\]~.-]/.test(local), fault: 'has characters that an IRI must encode' },
];

function ownTermsOf(wiki: Wiki, ontology: BlockId): DeclaredName[] {
  return termDefinitionsOf(wiki, ontology).flatMap(({ name, localName = name, imported, place }) =>
    imported ? [] : { name, prefix: name.slice(0, name.indexOf(':')), local: localName, place },
  );
}

export const uriPatternTest: TestDefinition = {
  name: 'URIPatternTest',
  description:
    'Fails for each term of the wiki whose IRI would age badly: one with a file extension, a version number, ' +
    'a "#", a query string or characters that must be encoded.',
  object: ontologyKind,
  ignore: [
    {
      name: 'term',
      type: 'regex',
      description: 'Leaves out the terms whose `prefix#name`, `prefix:name` or else `<IRI>` matches.',
    },
  ],
  run(wiki, { key }, { ignores }) {
    const ontology = key as BlockId;
    const declared = [...ownTermsOf(wiki, ontology), ...declaredIrisOf(wiki, ontology)];
    const findings = declared.flatMap(({ name, prefix, local, place }) => {
      const faults = RULES.filter((rule) => rule.isBroken(local, prefix)).map(({ fault }) => fault);
      const spellings = [name, `${prefix}#${local}`];
      if (faults.length === 0 || ignores.some((line) => line.pattern('term')?.select(spellings, String).length))
        return [];
      return { message: `The name ${quoted(name)} ${faults.join(', and ')}.`, place, ignore: [exactly(name)] };
    });
    return ontologyVerdict(wiki, ontology, [...gapFindings(wiki, ontology), ...findings]);
  },
};
