import { code } from '../../markup/problem';

export const sparqlCodes = {
  syntax: code('sparql/syntax', 'error', 'The query is not valid SPARQL.'),
  refused: code(
    'sparql/refused',
    'error',
    'Queries only read, and only their own ontology: updates, LOAD, SERVICE and FROM are not run.',
  ),
  namedGraph: code('sparql/named-graph', 'warning', 'An ontology is one graph, so GRAPH matches nothing.'),
  wrongForm: code('sparql/wrong-form', 'error', 'The block needs another kind of query, such as SELECT or CONSTRUCT.'),
  unknownQuery: code('sparql/unknown-query', 'error', 'No %%Sparql block has this @name.'),
  duplicateName: code('sparql/duplicate-name', 'warning', 'Two queries of one ontology have the same @name.'),
  expectedCell: code(
    'sparql/expected-cell',
    'warning',
    'A cell of an expected result is no literal, IRI or prefixed name, and so stands for an unbound value; or a line is no row.',
  ),
  expectedOnServer: code(
    'portability/expected-result',
    'hint',
    'A KnowWE server reads a header row, a bare number or a blank node in an expected result as unbound values.',
  ),
};
