import { choice, compiling, flag, list, mandatory, packaged, text, type Markup } from '../wiki/markup';
import { checkContent, checkOntology } from './checks';
import { RULE_SETS } from './options';

function compiled(name: string, description: string, annotations: Markup['annotations'] = {}): Markup {
  return {
    name,
    description,
    compiledBy: 'Ontology',
    check: checkContent,
    annotations: { ...packaged, ...annotations },
  };
}

const typeRelation = text('The predicate that links each subject to the class in the header.');

export const ontologyMarkups: readonly Markup[] = [
  {
    name: 'Ontology',
    description: 'Compiles packages into an ontology. The content is its name.',
    check: checkOntology,
    annotations: {
      ...compiling,
      import: list('An attached RDF file, or the URL of a stored one. Its terms become known.'),
      silentImport: list('Like @import, but its terms stay unknown to the markups.'),
      export: text('The attachment that a server writes the ontology to.'),
      exportDelay: text('How long a server waits before it does so.'),
      defaultNamespace: text('`prefix IRI`'),
      ruleset: choice('The reasoning to apply. Default: none.', ...RULE_SETS.keys()),
      termMatching: choice(
        'Whether letter case tells terms apart. Default: case sensitive.',
        'case sensitive',
        'case insensitive',
      ),
      multiDefinitionMode: choice(
        'How a term with several definitions is reported. Default: ignore.',
        'ignore',
        'warn',
        'error',
      ),
      referenceValidationMode: choice(
        'How an undefined term is reported. Default: error.',
        'ignore',
        'greyOut',
        'warn',
        'error',
      ),
      commit: choice("When a server's store takes changes.", 'onSave', 'onDemand'),
    },
  },
  compiled('Namespace', 'Prefixes, one `prefix IRI` a line.'),
  {
    ...compiled('Turtle', 'Statements in Turtle.', { compile: flag('`false` checks the statements but stores none.') }),
    deprecatedNames: ['TurtlePimped'],
    directives: ['prefix', 'base'],
  },
  { ...compiled('Relation', 'One `subject predicate object` a line.'), deprecated: 'Use %%Turtle.' },
  compiled('Class', 'Classes, one a line.', { property: list('`property Range`: a property of these classes.') }),
  compiled('Individual', 'Individuals, one a line.', { type: list('A class of these individuals.') }),
  compiled('ObjectProperty', 'Properties, one a line.', {
    domain: text('The class of their subjects.'),
    range: text('The class of their objects.'),
    functional: flag('Each subject has at most one value.'),
  }),
  {
    name: 'ClassHierarchy',
    description: 'Classes as a dash tree.',
    compiledBy: 'Ontology',
    check: checkContent,
    annotations: {
      relation: text('Links a class to its parent. Default: rdfs:subClassOf.'),
      namespace: text('The prefix of the classes. Default: lns.'),
    },
  },
  compiled('HierarchyTable', 'A table of subjects and predicates, with a first column for the depth.', {
    typeRelation,
  }),
  compiled('OntologyTable', 'A table with subjects as rows and predicates as columns.', {
    typeRelation,
    defaultPredicateObjectSet: list('`predicate objects` for the rows that have no value of their own.'),
  }),
  compiled('OntologyExcelTable', 'Statements from an attached Excel file. KnowCI reports it, and does not read it.', {
    config: mandatory(list('The sheet, rows and columns to read.')),
    xlsx: mandatory(text('The attachment.')),
  }),
  { name: 'ShowNamespaces', description: 'Lists the prefixes.', contentless: true, annotations: {} },
];
