import { code } from '../markup/problem';

export const ontologyCodes = {
  syntax: code('ontology/syntax', 'error', 'A statement, entry or table cell of an ontology markup cannot be read.'),
  prefixConflict: code(
    'ontology/prefix-conflict',
    'warning',
    'A prefix is declared with two namespaces. The first declaration holds.',
  ),
  ambiguousName: code('ontology/ambiguous-name', 'error', 'A name without a prefix fits several terms.'),
  repeatedDefinition: code(
    'ontology/repeated-definition',
    'warning',
    'A term is defined more than once, and `@multiDefinitionMode` asks to be told.',
  ),
  blankLabel: code(
    'ontology/blank-label',
    'information',
    'A label such as `_:b` is used in two statements, where it stands for two different nodes.',
  ),
  missingImport: code(
    'ontology/missing-import',
    'error',
    'An imported file is not attached, or an imported URL has no stored copy.',
  ),
  invalidImport: code('ontology/invalid-import', 'error', 'An imported file cannot be read as RDF.'),
  unsupported: code(
    'ontology/unsupported',
    'error',
    'KnowCI does not compile this block, so its statements are missing from queries and tests.',
  ),
};
