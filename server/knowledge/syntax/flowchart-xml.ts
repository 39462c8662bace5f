/**
 * Finds a flowchart's elements by their tags. An XML parser would not do: real pages hold a bare `<` in guards,
 * HTML entities and HTML previews, and a half-typed flowchart must still be drawn.
 */
import { decodeHTMLStrict } from 'entities/decode';
import { problem, type Problem } from '../../markup/problem';
import { sliceAt, subSlice, trimmed, type Slice, type Span } from '../../markup/text';
import { firstIndexWhere } from '../../runtime/collections';
import { nearest } from '../../runtime/nearest';
import { knowledgeCodes } from '../codes';

/** Decoded text. Its offsets are true only up to the first entity; `source` gives the written span for any. */
export interface XmlText extends Slice {
  /** It stands outside CDATA, so that `&` and `<` are written as entities. */
  readonly escaped: boolean;
  source(span: Span): Span;
}

export interface XmlElement {
  readonly name: string;
  readonly start: number;
  end: number;
  /** `<name` */
  readonly opener: Span;
  readonly attributes: ReadonlyMap<string, XmlText>;
  readonly children: XmlElement[];
  content?: XmlText;
}

const TEXT_ELEMENTS = new Set('start exit action decision snapshot comment origin target guard'.split(' '));
// A quote is an ordinary character only if nothing closes it: with two readings, a run of quotes would take for ever.
const TAG = /<!--|<(\/?)([A-Za-z][\w-]*)(?![\w-])((?:"[^"<]*"|'[^'<]*'|"(?![^"<]*")|'(?![^'<]*')|[^<>"'])*?)(\/?)>/g;
const ATTRIBUTE = /(?<![\w-])([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const CDATA = '<![CDATA[';

function decoded(raw: Slice): XmlText {
  const shifts: { from: number; by: number }[] = [];
  let saved = 0;
  const text = raw.text.replace(/&#?\w{1,32};/g, (entity, index: number) => {
    const character = decodeHTMLStrict(entity);
    saved += entity.length - character.length;
    shifts.push({ from: raw.start + index + entity.length - saved, by: saved });
    return character;
  });
  const written = (offset: number): number =>
    offset + (shifts[firstIndexWhere(shifts, ({ from }) => from > offset) - 1]?.by ?? 0);
  const source = ({ start, end }: Span): Span => ({ start: written(start), end: written(end) });
  return { ...trimmed(sliceAt(raw.start, text)), escaped: true, source };
}

function textOf(raw: Slice, problems: Problem[]): XmlText {
  if (!raw.text.startsWith(CDATA)) return decoded(raw);
  const isClosed = raw.text.endsWith(']]>');
  if (!isClosed)
    problems.push(xmlProblem(subSlice(raw, 0, CDATA.length), 'This CDATA section needs "]]>" at its end.'));
  const inside = trimmed(subSlice(raw, CDATA.length, isClosed ? -3 : undefined));
  return { ...inside, escaped: false, source: ({ start, end }) => ({ start, end }) };
}

export function xmlProblem(span: Span, message: string): Problem {
  return problem(knowledgeCodes.flowchartXml, span, message);
}

function attributesOf(slice: Slice): Map<string, XmlText> {
  const attributes = new Map<string, XmlText>();
  for (const { 0: whole, 1: name = '', 2: double, 3: single, index } of slice.text.matchAll(ATTRIBUTE)) {
    const value = double ?? single ?? '';
    attributes.set(name, decoded(sliceAt(slice.start + index + whole.length - 1 - value.length, value)));
  }
  return attributes;
}

/** Unknown elements are passed over, but a slip in one of these would lose a node, an edge or its guard unseen. */
function misspelt({ name, opener, attributes }: XmlElement, parent: XmlElement | undefined): Problem[] {
  const expected = parent?.name === 'edge' ? ['guard'] : !parent && attributes.has('fcid') ? ['node', 'edge'] : [];
  const meant = expected.includes(name) ? undefined : nearest(name, expected);
  return meant === undefined ? [] : [xmlProblem(opener, `A flowchart has no <${name}>. Did you mean <${meant}>?`)];
}

/** The `<flowchart>`, whose children are nodes and edges, whose children are all other elements in them. */
export function readFlowchartXml(content: Slice, problems: Problem[]): XmlElement | undefined {
  const { text } = content;
  const tags = new RegExp(TAG);
  let chart: XmlElement | undefined;
  let part: XmlElement | undefined;
  const neverClosed = ({ name, opener }: Pick<XmlElement, 'name' | 'opener'>): void =>
    void problems.push(xmlProblem(opener, `This <${name}> is never closed.`));
  const skipTo = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = tags.lastIndex;
    const found = pattern.exec(text);
    tags.lastIndex = found?.index ?? text.length;
    return found;
  };

  for (let tag; (tag = tags.exec(text));) {
    const [, slash, name, attributes = '', empty] = tag;
    const start = content.start + tag.index;
    const end = content.start + tags.lastIndex;
    if (name === undefined) {
      if (!skipTo(/-->/g)) problems.push(xmlProblem({ start, end }, 'This comment is never closed.'));
      continue;
    }
    const opener = { start, end: start + 1 + name.length };
    const isPart = name === 'node' || name === 'edge';
    if (slash) {
      if (name === part?.name) {
        part.end = end;
        part = undefined;
      } else if (isPart && !part) problems.push(xmlProblem({ start, end }, `This closes no <${name}>.`));
      else if (name === 'flowchart' && chart) {
        if (part) neverClosed(part);
        const surplus = skipTo(/<(?:flowchart|node|edge)\b/g);
        if (surplus) {
          const span = sliceAt(content.start + surplus.index, surplus[0]);
          problems.push(xmlProblem(span, 'This stands after the end of the flowchart. A block holds one flowchart.'));
        }
        return { ...chart, end };
      }
      continue;
    }
    const element: XmlElement = {
      name,
      start,
      end,
      opener,
      attributes: attributesOf(sliceAt(opener.end, attributes)),
      children: [],
    };
    if (chart) problems.push(...misspelt(element, part));
    if (name === 'preview' && !empty) skipTo(/<\/(?:preview|flowchart)\s*>/g);
    else if (name === 'flowchart') chart ??= element;
    else if (isPart) {
      if (part) neverClosed(part);
      chart?.children.push(element);
      part = empty ? undefined : element;
    } else if (part) {
      if (TEXT_ELEMENTS.has(name)) {
        const from = tags.lastIndex;
        const closer = empty ? undefined : skipTo(new RegExp(String.raw`</(${name}|node|edge|flowchart)\s*>`, 'g'));
        const isClosed = closer?.[1] === name;
        if (!empty && !isClosed) neverClosed(element);
        element.content = textOf(trimmed(subSlice(content, from, isClosed ? closer.index : from)), problems);
      }
      part.children.push(element);
      part.end = content.start + tags.lastIndex;
    }
  }
  if (chart) neverClosed(chart);
  return chart;
}
