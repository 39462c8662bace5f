/** `%%OntologyTable` and `%%HierarchyTable`: a row for each subject, a column for each predicate. */
import { annotationValue, annotationValues, type Block } from '../../markup/block';
import { problem } from '../../markup/problem';
import { readTable, type Cell } from '../../markup/table';
import { split, subSlice, trimmed, type Slice } from '../../markup/text';
import { quoted } from '../../runtime/words';
import { wikiCodes } from '../../wiki/codes';
import { RDF } from '../rdf';
import { wordsIn } from './lines';
import { LANGUAGE, literalAt } from './literals';
import { noteDefinitions } from './names';
import { Outline } from './outline';
import type { Node, Reading } from './reading';
import { TurtleParser } from './turtle';

const TAG_AT_END = new RegExp(`@(${LANGUAGE.source})$`);
const TEXT_TAG_AT_END = /(?<!~)@([a-z]{2,3}(?:[-_][A-Za-z\d]+)?)$/;
const LABEL = /^(?:rdfs:label|skos:(?:pref|alt|hidden)Label)$/;

interface Column {
  readonly predicate: Node;
  readonly language?: string;
  /** Its cells need no quotes. */
  readonly holdsText: boolean;
}

/** Values that a row gets without a cell of its own. */
interface Given {
  readonly predicate: Node;
  readonly objects: readonly Node[];
}

export function readOntologyTable(block: Block, reading: Reading): void {
  const [header = [], ...rows] = rowsOf(block, reading);
  const readRow = rowReader(block, header, reading);
  for (const row of rows) readRow(row);
}

export function readHierarchyTable(block: Block, reading: Reading): void {
  const [[corner, ...header] = [], ...rows] = rowsOf(block, reading);
  const link = single(corner, 'predicate', reading);
  const readRow = rowReader(block, header, reading);
  const outline = new Outline(reading);
  for (const [index, [level, ...cells]] of rows.entries()) {
    const subject = readRow(cells);
    if (!subject || !level) continue;
    if (!/^(?:-*|\d+)$/.test(level.text)) {
      reading.error(level, `A depth is empty, dashes or a whole number, not ${quoted(level.text)}.`);
      continue;
    }
    const depth = /\d/.test(level.text) ? Number(level.text) : level.text.length;
    if (depth === 0 && index > 0) reading.notOnServer(subject, 'On a KnowWE server only the first row may be a root.');
    const parent = outline.parentOf(subject, depth);
    if (link) noteDefinitions(reading, subject, link);
    if (parent && link) reading.state(subject, link, parent, subject);
    else if (parent && corner?.text === '')
      reading.error(subject, 'The top-left cell must name the predicate that links this row to its parent.');
  }
}

function rowsOf(block: Block, reading: Reading): (readonly Cell[])[] {
  for (const line of split(block.content, '\n').map(trimmed))
    if (!/^(?:$|\||\/\/)/.test(line.text)) reading.error(line, 'A table row starts with "|".');
  return readTable(block.content).map(({ cells }) => cells);
}

function single(cell: Slice | undefined, role: 'subject' | 'predicate', reading: Reading): Node | undefined {
  return cell?.text ? new TurtleParser(cell, reading).readSingle(role) : undefined;
}

/** Gives a function that states one row's triples and returns its subject. */
function rowReader(
  block: Block,
  [corner, ...heads]: readonly Cell[],
  reading: Reading,
): (row: readonly Cell[]) => Node | undefined {
  const type = readType(block, corner, reading);
  const columns = heads.map((head) => readColumn(head, reading));
  const defaults = annotationValues(block, 'defaultPredicateObjectSet').flatMap((one) => readDefault(one, reading));
  return ([first, ...cells]) => {
    const subject = single(first, 'subject', reading);
    const filled = cells.find(({ text }) => text !== '');
    if (first?.text === '' && filled) reading.error(filled, 'This row has no subject.');
    if (!subject) return undefined;
    const stated = new Set<string>();
    const state = ({ predicate, objects }: Given, at?: Node): void => {
      noteDefinitions(reading, subject, predicate);
      for (const object of objects) {
        noteDefinitions(reading, subject, predicate, object);
        reading.state(subject, predicate, object, at);
        stated.add(spellingOf(predicate));
      }
    };
    if (corner?.text) reading.define(subject, 'individual');
    if (type) state(type, subject);
    for (const [index, column] of columns.entries())
      if (column) state({ predicate: column.predicate, objects: readCell(cells[index], column, reading) });
    for (const [index, cell] of cells.entries())
      if (cell.text !== '' && !heads[index]?.text) reading.error(cell, 'This column has no predicate in the header.');
    for (const given of defaults.filter(({ predicate }) => !stated.has(spellingOf(predicate)))) state(given, subject);
    return subject;
  };
}

function spellingOf(predicate: Node): string {
  if (predicate.type === 'name') return `${predicate.prefix ?? ''}:${predicate.local.text}`;
  return predicate.type === 'iri' ? predicate.iri.replace(RDF, 'rdf:') : '';
}

function readType(block: Block, corner: Cell | undefined, reading: Reading): Given | undefined {
  const type = single(corner, 'subject', reading);
  const relation = annotationValue(block, 'typeRelation');
  const predicate = single(relation, 'predicate', reading);
  if (type && !relation) {
    const message =
      'A class in this cell needs the predicate that links each row to it: add "@typeRelation: rdf:type".';
    reading.problems.push(problem(wikiCodes.missingAnnotation, type, message));
  }
  return type && predicate && { predicate, objects: [type] };
}

function readColumn(head: Cell, reading: Reading): Column | undefined {
  const tag = TAG_AT_END.exec(head.text);
  const predicate = single(subSlice(head, 0, tag?.index), 'predicate', reading);
  if (tag?.index === 0) reading.error(head, 'A predicate is missing before the language.');
  return predicate && { predicate, language: tag?.[1], holdsText: tag !== null || LABEL.test(head.text) };
}

function readDefault(value: Slice, reading: Reading): Given[] {
  const [word] = wordsIn(value);
  const predicate = single(word, 'predicate', reading);
  if (!word || !predicate) return [];
  const rest = trimmed(subSlice(value, word.text.length));
  if (rest.text === '') reading.error(word, 'This predicate has no object.');
  return rest.text === '' ? [] : [{ predicate, objects: new TurtleParser(rest, reading).readObjects() }];
}

function readCell(cell: Cell | undefined, { holdsText, language }: Column, reading: Reading): Node[] {
  if (!cell?.text) return [];
  if (holdsText && !cell.text.startsWith('"')) {
    const tag = language === undefined ? TEXT_TAG_AT_END.exec(cell.text) : null;
    const text = cell.text
      .slice(0, tag?.index)
      .trimEnd()
      .replace(/~(.)|\\\\/g, (_, escaped?: string) => escaped ?? '\n');
    return [literalAt(cell, text, language ?? tag?.[1])];
  }
  return new TurtleParser(cell, reading)
    .readObjects()
    .map((node) =>
      node.type === 'literal' && !node.language && !node.datatype ? literalAt(node, node.text, language) : node,
    );
}
