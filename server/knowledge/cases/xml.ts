/** An XML file as a tree that knows where its tags and attribute values stand. */
import { SaxesParser } from 'saxes';
import { MAX_NESTING } from '../../markup/codes';
import { sliceAt, type Slice, type Span } from '../../markup/text';
import { errorMessage } from '../../runtime/errors';
import type { Name } from '../syntax/names';

export interface XmlValue extends Name {
  /** With its entities and blanks. Absent where the span has been moved elsewhere. */
  readonly source?: Slice;
}

/** Its span is its opening tag. */
export interface XmlElement extends Span {
  readonly name: string;
  /** By their names in lower case. */
  readonly attributes: ReadonlyMap<string, XmlValue>;
  readonly children: XmlElement[];
}

export class XmlError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

/** Throws XmlError. `spanOf` may move every span elsewhere, for text that no editor can show. */
export function parseXml(text: string, spanOf: (span: Span) => Span = (span) => span): XmlElement {
  const parser = new SaxesParser();
  const document: XmlElement = { name: '', start: 0, end: 0, attributes: new Map(), children: [] };
  const open = [document];
  let attributes = new Map<string, XmlValue>();
  parser.on('attribute', ({ name, value }) => {
    const end = parser.position - 1;
    const start = text.lastIndexOf(text.charAt(end), end - 1) + 1;
    const span = spanOf({ start, end });
    const source = span.start === start && span.end === end ? sliceAt(start, text.slice(start, end)) : undefined;
    attributes.set(name.toLowerCase(), { ...span, text: value.trim(), quoted: false, context: 'attribute', source });
  });
  parser.on('opentag', ({ name }) => {
    if (open.length > MAX_NESTING) throw new Error(`elements are nested more than ${MAX_NESTING} deep.`);
    const span = spanOf({ start: text.lastIndexOf('<', parser.position - 1), end: parser.position });
    const element = { ...span, name, attributes, children: [] };
    attributes = new Map();
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  try {
    parser.write(text).close();
  } catch (error) {
    const end = Math.min(parser.position, text.length);
    throw new XmlError(errorMessage(error).replace(/^\d+:\d+: /, ''), spanOf({ start: Math.max(0, end - 1), end }));
  }
  return document.children[0] ?? document;
}
