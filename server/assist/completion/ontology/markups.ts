/** The content of each markup of an ontology. */
import type { BlockSite } from '../../site';
import { cellAt } from '../cell';
import type { Suggestion } from '../suggestion';
import { completeStatements } from './statements';
import { completePrefix, completeResource } from './terms';

const turtle = (site: BlockSite): Suggestion[] => completeStatements(site, 'turtle');
const sparql = (site: BlockSite): Suggestion[] => completeStatements(site, 'sparql');

/** Nothing in a column of text, or in a cell of several words. */
function completeTable(site: BlockSite, subjectColumn?: number): Suggestion[] {
  const cell = cellAt(site);
  if (!cell || /(?<!:)"[^"]*$/.test(cell.text.replace(/"[^"]*"/g, ''))) return [];
  const { inHeader, column, header, text } = cell;
  if (inHeader && subjectColumn !== undefined)
    return completeResource(site, { kind: column === subjectColumn ? 'class' : 'property' });
  const holdsText = /@|\^\^|label$|comment$/i.test(header[column] ?? '') && subjectColumn !== undefined;
  return holdsText || !/^(?:.*,\s*)?(?:[^\s"]*|\S*:"[^"]*)$/.test(text) ? [] : completeResource(site);
}

export const ontologyContents: Readonly<Record<string, (site: BlockSite) => Suggestion[]>> = {
  Turtle: turtle,
  Relation: (site) => turtle({ ...site, before: site.line }),
  Sparql: sparql,
  SparqlConstruct: sparql,
  SparqlVisualization: sparql,
  Class: completePrefix,
  Individual: completePrefix,
  ObjectProperty: completePrefix,
  OntologyTable: (site) => completeTable(site, 0),
  HierarchyTable: (site) => completeTable(site, 1),
  ExpectedSparqlResult: (site) => completeTable(site),
};
