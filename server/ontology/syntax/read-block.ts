import { annotationValue, openerSpan, type Block } from '../../markup/block';
import { problem } from '../../markup/problem';
import { blockOf, markupOfBlock, type BlockId } from '../../wiki/blocks';
import { query } from '../../wiki/memo/query';
import { ontologyCodes } from '../codes';
import { readClassHierarchy } from './class-hierarchy';
import {
  isSet,
  readClasses,
  readIndividuals,
  readNamespaces,
  readPrefixLine,
  readProperties,
  readRelations,
} from './lines';
import { Reading, TooManyStatements } from './reading';
import { readHierarchyTable, readOntologyTable } from './tables';
import { TurtleParser } from './turtle';

const readers: Readonly<Record<string, (block: Block, reading: Reading) => void>> = {
  Ontology(block, reading) {
    const declaration = annotationValue(block, 'defaultNamespace');
    if (declaration?.text) readPrefixLine(declaration, reading);
  },
  Namespace: readNamespaces,
  Turtle(block, reading) {
    new TurtleParser(block.content, reading).readStatements();
    if (isSet(block, 'compile', 'false')) reading.statements.length = 0;
  },
  Class: readClasses,
  Individual: readIndividuals,
  ObjectProperty: readProperties,
  Relation: readRelations,
  ClassHierarchy: readClassHierarchy,
  OntologyTable: readOntologyTable,
  HierarchyTable: readHierarchyTable,
  OntologyExcelTable(block, reading) {
    const message =
      'KnowCI does not read Excel tables, so these statements are missing from queries and tests. ' +
      'Paste the sheet into an %%OntologyTable, or import it as Turtle.';
    reading.problems.push(problem(ontologyCodes.unsupported, openerSpan(block), message));
  },
};

export function isOntologyBlock(id: BlockId): boolean {
  return isOntologyMarkup(markupOfBlock(id));
}

/** Whether its blocks hold statements or prefixes. */
export function isOntologyMarkup(markup: string): boolean {
  return Object.hasOwn(readers, markup);
}

/** Depends on the block's own text alone, so all ontologies that compile it share this. */
export const readingOf = query((wiki, id: BlockId): Reading => {
  const block = blockOf(wiki, id);
  const reading = new Reading();
  try {
    readers[block.markup]?.(block, reading);
  } catch (error) {
    if (!(error instanceof TooManyStatements)) throw error;
    reading.statements.length = 0;
    reading.problems.push(problem(ontologyCodes.unsupported, openerSpan(block), error.message));
  }
  return reading;
});
