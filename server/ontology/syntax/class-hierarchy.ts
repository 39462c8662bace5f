import { annotationValue, type Block } from '../../markup/block';
import { sliceAt, subSlice, trimmed, type Slice } from '../../markup/text';
import { quoted } from '../../runtime/words';
import { OWL, RDFS, SKOS } from '../rdf';
import { entriesIn, resourcesUnder, stateType } from './lines';
import { literalAt } from './literals';
import { parseName } from './names';
import { Outline } from './outline';
import { iriAt, type Node, type Reading } from './reading';

/** Lines such as `-- Name "label" {comment}`. */
export function readClassHierarchy(block: Block, reading: Reading): void {
  const prefix = annotationValue(block, 'namespace')?.text.replace(/:$/, '') ?? 'lns';
  const [relation] = resourcesUnder(block, 'relation', reading);
  const outline = new Outline(reading);
  for (const line of entriesIn(block.content)) {
    const [head = '', dashes = '', word = ''] = /^(-*)\s*([^\s"{]*)/.exec(line.text) ?? [];
    const written = sliceAt(line.start + head.length - word.length, word);
    const name = parseName(written, prefix);
    if (!name || name.local.text === '') {
      reading.error(line, 'Write a class name after the dashes, then any "label" and {comment}.');
      continue;
    }
    const entry = reading.mention({ ...name, spelling: 'word' as const });
    reading.define(entry, 'class');
    stateType(reading, entry, `${OWL}Class`);
    const parent = outline.parentOf(entry, dashes.length);
    if (parent) reading.state(entry, relation ?? iriAt(entry, `${RDFS}subClassOf`), parent, entry);
    readTexts(entry, trimmed(subSlice(line, head.length)), reading);
  }
}

const TEXTS = [
  { pattern: /^"[^"]*"/, property: `${SKOS}prefLabel` },
  { pattern: /^\{.*\}/, property: `${RDFS}comment` },
];

function readTexts(entry: Node, texts: Slice, reading: Reading): void {
  let rest = texts;
  for (const { pattern, property } of TEXTS) {
    const token = subSlice(rest, 0, pattern.exec(rest.text)?.[0].length ?? 0);
    if (token.text !== '') reading.state(entry, iriAt(token, property), literalAt(token, token.text.slice(1, -1)));
    rest = trimmed(subSlice(rest, token.text.length));
  }
  if (rest.text !== '')
    reading.error(rest, `Expected a "label" or a {comment} after the name, but found ${quoted(rest.text)}.`);
}
