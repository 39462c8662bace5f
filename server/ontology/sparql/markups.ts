import { unquoted } from '../../markup/text';
import { choice, flag, list, mandatory, packaged, text, type Markup } from '../../wiki/markup';
import { checkQuery } from './check';
import { checkConstruct } from './construct';
import { checkExpected } from './expected';
import { checkTemplateNames } from './occurrences';
import { checkQueryName, checkQueryReference } from './queries';
import { timeoutFormat } from './timeout';

const renderMode = choice('How terms are shown.', 'PlainText', 'HTML', 'ToolMenu');
const asynchronous = flag('Lets a server show the page before the result.');

export const sparqlMarkups: readonly Markup[] = [
  {
    name: 'Sparql',
    description: 'A query, shown as a table.',
    compiledBy: 'Ontology',
    annotations: {
      ...packaged,
      name: text('The name under which tests and other blocks find the query.'),
      construct: list('A triple pattern that is added to the ontology for each row.'),
      timeout: text('Seconds, or a number with ms, s, min, h or d. Default: 60 s.', { format: timeoutFormat }),
      rawOutput: flag('Shows full IRIs and datatypes.'),
      navigation: flag('Divides the table into pages.'),
      showQuery: flag('Shows the query too.'),
      zebramode: flag('Shades every other row.'),
      tree: flag('Shows the rows as a tree.'),
      sorting: flag('Lets readers sort.'),
      filtering: flag('Lets readers filter.'),
      border: flag('Draws a border.'),
      asynchronous,
      logLevel: choice('Marks a result with rows as a warning or an error.', 'WARNING', 'ERROR'),
      renderMode,
      columnSorting: list('How a column is sorted.'),
      columnStyle: list('CSS for a column.'),
      columnWidth: list('The width of a column.'),
      tableStyle: list('CSS for the table.'),
      allowJSPWikiMarkup: text('Whether wiki markup in values is rendered.'),
    },
    check: (wiki, block, id) => [
      ...checkQuery(wiki, id, block.content),
      ...checkQueryName(wiki, id),
      ...checkConstruct(wiki, block),
      ...checkTemplateNames(wiki, id),
    ],
  },
  {
    name: 'SparqlConstruct',
    description: 'Adds the result of a CONSTRUCT query to the ontology.',
    compiledBy: 'Ontology',
    deprecated: 'Use %%Sparql with @construct.',
    annotations: packaged,
    check: (wiki, block, id) => [...checkQuery(wiki, id, block.content), ...checkConstruct(wiki, block)],
  },
  {
    name: 'SparqlConsole',
    description: 'A field for queries.',
    contentless: true,
    annotations: { ...packaged, renderMode, asynchronous },
  },
  {
    name: 'InlineSparql',
    description: 'The result of a named query, in running text.',
    inline: true,
    annotations: {
      separator: text('What stands between values. Default: a comma.'),
      rowSeparator: text('What stands between rows. Default: the separator.'),
      count: flag('Shows the number of rows.'),
      asynchronous,
    },
    check: (wiki, block) => checkQueryReference(wiki, unquoted(block.content)),
  },
  {
    name: 'ExpectedSparqlResult',
    description: 'The rows that a query should give, as a table without a header.',
    annotations: {
      ...packaged,
      name: mandatory(text('The name that the test SparqlResultTable uses.')),
      sparql: mandatory(text("The query's name.")),
    },
    check: (wiki, _block, id) => checkExpected(wiki, id),
  },
];
