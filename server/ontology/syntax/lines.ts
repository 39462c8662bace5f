/** The markups with one entry on each line. */
import { annotationText, annotationValues, type Block } from '../../markup/block';
import { matches, split, subSlice, trimmed, type Slice } from '../../markup/text';
import { quoted } from '../../runtime/words';
import { OWL, RDF, RDFS } from '../rdf';
import { literalAt, numberType, typed } from './literals';
import { isIriText, parseResource } from './names';
import { iriAt, type Node, type Reading, type Resource, type TermKind } from './reading';
import { TurtleParser } from './turtle';

/** The lines that say something, without their comments. */
export function entriesIn(content: Slice): Slice[] {
  return split(content, '\n')
    .map((line) => {
      const comment = matches(line, /"[^"]*"|\{[^{}]*\}|(?<!\S)'[^']*'|(?<!\S)\/\//g).find(({ text }) => text === '//');
      return trimmed(comment ? subSlice(line, 0, comment.start - line.start) : line);
    })
    .filter(({ text }) => text !== '');
}

/** Blanks inside quotes do not divide. */
export function wordsIn(line: Slice): Slice[] {
  return matches(line, /(?:"[^"\\]*(?:\\.[^"\\]*)*"|(?<!\S)'[^'\\]*(?:\\.[^'\\]*)*'|[^\s"\\]+|\\?\S)+/g);
}

/** In these markups a name without a prefix is in `lns`. */
function readResource(written: Slice, reading: Reading): Resource | undefined {
  const resource = parseResource(written, 'lns');
  if (resource) return reading.mention(resource);
  const [, prefix = '', local] = /^(\w*:)?([^":<>\n]+)$/.exec(written.text) ?? [];
  if (local === undefined) reading.error(written, `${quoted(written.text)} is not one name, such as prefix:name.`);
  else reading.error(written, 'A name with blanks needs quotes.', `${prefix}"${local.trim()}"`);
  return undefined;
}

/** An empty value has been reported as such. */
export function resourcesUnder(block: Block, annotation: string, reading: Reading): Resource[] {
  return annotationValues(block, annotation)
    .flatMap(entriesIn)
    .flatMap((value) => readResource(value, reading) ?? []);
}

function definedEntries(block: Block, kind: TermKind, reading: Reading): Resource[] {
  const entries = entriesIn(block.content).flatMap((line) => readResource(line, reading) ?? []);
  for (const entry of entries) reading.define(entry, kind);
  return entries;
}

export function stateType(reading: Reading, subject: Node, type: string): void {
  reading.state(subject, iriAt(subject, `${RDF}type`), iriAt(subject, type));
}

export function readClasses(block: Block, reading: Reading): void {
  const classes = definedEntries(block, 'class', reading);
  for (const entry of classes) stateType(reading, entry, `${RDFS}Class`);
  for (const value of annotationValues(block, 'property').flatMap(entriesIn)) {
    const words = wordsIn(value);
    if (words[2]) reading.error(words[2], '@property takes a property and at most one range.');
    const [property, range] = words.slice(0, 2).map((word) => readResource(word, reading));
    if (!property) continue;
    reading.define(property, 'property');
    stateType(reading, property, range ? `${OWL}ObjectProperty` : `${RDF}Property`);
    for (const entry of classes) reading.state(property, iriAt(property, `${RDFS}domain`), entry, property);
    if (range) reading.state(property, iriAt(range, `${RDFS}range`), range);
  }
}

export function readIndividuals(block: Block, reading: Reading): void {
  const types = resourcesUnder(block, 'type', reading);
  for (const entry of definedEntries(block, 'individual', reading)) {
    if (types.length === 0) stateType(reading, entry, `${OWL}Thing`);
    for (const type of types) reading.state(entry, iriAt(entry, `${RDF}type`), type, entry);
  }
}

export function isSet(block: Block, flag: string, value: 'true' | 'false'): boolean {
  return annotationText(block, flag)?.toLowerCase() === value;
}

export function readProperties(block: Block, reading: Reading): void {
  const properties = definedEntries(block, 'property', reading);
  for (const entry of properties) {
    stateType(reading, entry, `${RDF}Property`);
    if (isSet(block, 'functional', 'true')) stateType(reading, entry, `${OWL}FunctionalProperty`);
  }
  for (const side of ['domain', 'range']) {
    const [type] = resourcesUnder(block, side, reading);
    if (!type) continue;
    for (const entry of properties) reading.state(entry, iriAt(type, RDFS + side), type);
    if (properties.length > 1) reading.notOnServer(type, `A KnowWE server gives @${side} to the first property only.`);
  }
}

export function readRelations(block: Block, reading: Reading): void {
  for (const line of entriesIn(block.content)) {
    const [first, second, third, surplus] = wordsIn(line);
    if (!first || !second || !third || surplus) {
      reading.error(surplus ?? line, 'A relation is a subject, a predicate and an object, with no dot.');
      continue;
    }
    const subject = readResource(first, reading);
    const predicate = readResource(second, reading);
    const object = relationObject(third, reading);
    if (subject && predicate && object) reading.state(subject, predicate, object);
  }
}

function relationObject(word: Slice, reading: Reading): Node | undefined {
  if (!/^'|^".*"(?:@|\^\^)/.test(word.text)) return readResource(word, reading);
  const [node] = new TurtleParser(word, reading).readObjects();
  if (node?.type !== 'literal' || node.language || node.datatype) return node;
  return typed(literalAt(node, node.text), numberType(node.text) ?? 'string');
}

/** `prefix IRI`, with or without a colon. */
export function readPrefixLine(line: Slice, reading: Reading): void {
  const label = /^([A-Za-z][\w.-]*)(?:\s*:(?!\/\/)\s*|\s+)(?=\S)/.exec(line.text);
  if (!label) return reading.error(line, 'Write a prefix and its IRI, such as: ex https://example.org/ns#');
  const iri = subSlice(line, label[0].length);
  const inBrackets = /^<(\S+)>(?:\s*\.)?$/.exec(iri.text)?.[1];
  if (inBrackets !== undefined) reading.error(iri, 'Write the IRI without angle brackets here.', inBrackets);
  const namespace = inBrackets ?? iri.text;
  if (isIriText(namespace)) reading.prefixes.push({ prefix: subSlice(line, 0, label[1]?.length), namespace });
  else if (inBrackets === undefined) reading.error(iri, `${quoted(iri.text)} is not an IRI.`);
}

export function readNamespaces(block: Block, reading: Reading): void {
  for (const line of split(block.content, '\n').map(trimmed)) if (line.text !== '') readPrefixLine(line, reading);
}
