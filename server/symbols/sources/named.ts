/** The names that blocks give themselves, and the annotations that refer to such names or to pages. */
import { isFormOf2010 } from '../../ci/dashboards/declaration';
import { CASE_MARKUPS, casesInBlock } from '../../knowledge/cases/cases';
import { parseName, rewriteName } from '../../knowledge/syntax/names';
import { annotationValue, type Block } from '../../markup/block';
import { sliceAt, subSlice, type Slice, type Span } from '../../markup/text';
import { addTo } from '../../runtime/collections';
import { blocksNamed } from '../../wiki/articles';
import { blockOf, markupOfBlock, type BlockId } from '../../wiki/blocks';
import { query, sameData, type Wiki } from '../../wiki/memo/query';
import { pageByTitle, pageNamed } from '../../wiki/pages';
import { placeInBlock, type Place } from '../../wiki/places';
import type { NamedKind, Occurrence } from '../symbol';
import { addressIn, pageIn } from './addresses';
import { annotationField, annotationFields, occurrenceIn, type Field } from './field';
import { namesInPattern } from './patterns';

const KINDS_BY_MARKUP: ReadonlyMap<string, NamedKind> = new Map([
  ['Sparql', 'query'],
  ['ExpectedSparqlResult', 'expected-result'],
  ['CIDashboard', 'dashboard'],
  ['CITest', 'test'],
  ['TestCase', 'test-case'],
  ['TestCaseTable', 'test-case'],
  ['VisualizationConfig', 'config'],
  ['SparqlVisDesign', 'design'],
  ['KnowledgeBase', 'compiler'],
  ['Ontology', 'compiler'],
]);

/** By markup and then by annotation. */
const REFERRING: Readonly<Record<string, Readonly<Record<string, NamedKind | 'page'>>>> = {
  ExpectedSparqlResult: { sparql: 'query' },
  CIDashboard: { template: 'dashboard', monitoredArticle: 'page' },
  CIDaemon: { name: 'dashboard', dashboardArticle: 'page' },
  CIDaemonInline: { name: 'dashboard', dashboardArticle: 'page' },
  SparqlVisualization: { config: 'config', design: 'design' },
  ConceptVisualization: { config: 'config', design: 'design' },
  VisualizationConfig: { master: 'page', design: 'design' },
  ShowSolutions: { master: 'page' },
  TestCase: { KnowledgeBase: 'page' },
};

export function namesDefinedIn(wiki: Wiki, id: BlockId): Occurrence[] {
  const kind = KINDS_BY_MARKUP.get(markupOfBlock(id));
  if (!kind) return [];
  const block = blockOf(wiki, id);
  const define = (field: Field, name = field.value.text.normalize()): Occurrence =>
    occurrenceIn(field, field.value, { kind, name }, { role: 'definition' });
  if (kind === 'test-case') {
    return casesInBlock(wiki, id).flatMap(({ name, place, form }) => {
      const written = form === 'table' ? annotationValue(block, 'name') : place.start > 0 && place;
      return written && written.end > written.start ? define(caseNameField(block, written), name) : [];
    });
  }
  const hasId = block.markup === 'KnowledgeBase' || (kind === 'dashboard' && isFormOf2010(block));
  const fields = [
    ...annotationFields(block, hasId ? 'id' : 'name').slice(0, 1),
    ...(kind === 'compiler' && block.content.text !== '' ? [annotationField(block.content)] : []),
  ];
  return fields.map((field) => define(field));
}

function caseNameField({ text }: Block, { start, end }: Span): Field {
  const written = sliceAt(start, text.slice(start, end));
  const name = parseName(written);
  const value = name.quoted ? subSlice(written, 1, -1) : written;
  return { value, token: written, wrap: (other) => rewriteName(name, other) };
}

/** Where each name of this kind is defined. */
export const namedPlacesOf = query((wiki, kind: NamedKind): ReadonlyMap<string, readonly Place[]> => {
  const places = new Map<string, Place[]>();
  for (const [markup, defined] of KINDS_BY_MARKUP) {
    for (const id of defined === kind ? blocksNamed(wiki, markup) : [])
      for (const one of namesDefinedIn(wiki, id)) addTo(places, one.symbol.name, placeInBlock(id, one));
  }
  return places;
}, sameData);

export function isDefined(wiki: Wiki, kind: NamedKind, name: string): boolean {
  return namedPlacesOf(wiki, kind).has(name.normalize());
}

export function nameIn(field: Field, written: Slice, kind: NamedKind, name = written.text): Occurrence {
  return occurrenceIn(field, written, { kind, name: name.normalize() });
}

/** A test case goes by a name of its own, by `Page/name`, or by the address of its attachment. */
export function caseIn(wiki: Wiki, field: Field, written: Slice, name: string): Occurrence[] {
  const slash = written.text.indexOf('/');
  const page = slash > 0 ? pageNamed(wiki, name.slice(0, name.indexOf('/'))) : undefined;
  const [place] = namedPlacesOf(wiki, 'test-case').get(name) ?? [];
  const hasOwnName = place?.block !== undefined && markupOfBlock(place.block) === 'TestCaseTable';
  if (hasOwnName) return [nameIn(field, written, 'test-case', name)];
  if (!page) return [];
  const local = subSlice(written, slash + 1);
  const rest = place
    ? [nameIn(field, local, 'test-case', name)]
    : addressIn(wiki, page.name, field, subSlice(local, 0, local.text.search(/\/|$/)));
  return [...pageIn(field, subSlice(written, 0, slash), page), ...rest];
}

export function namedOccurrences(wiki: Wiki, id: BlockId): Occurrence[] {
  const block = blockOf(wiki, id);
  const annotated = Object.entries(REFERRING[block.markup] ?? {}).flatMap(([annotation, kind]) =>
    annotationFields(block, annotation).flatMap((field) => {
      const { value } = field;
      if (kind === 'page') return pageIn(field, value, pageByTitle(wiki, value.text));
      // A design that no block has is an attachment.
      return kind === 'design' && !isDefined(wiki, kind, value.text) ? [] : nameIn(field, value, kind);
    }),
  );
  return [...namesDefinedIn(wiki, id), ...annotated, ...otherReferences(wiki, block)];
}

function otherReferences(wiki: Wiki, block: Block): Occurrence[] {
  if (block.markup === 'InlineSparql' && block.content.text !== '') {
    const field = annotationField(block.content);
    return [nameIn(field, field.value, 'query')];
  }
  if (block.markup === 'LinkArticles') {
    return annotationFields(block, 'exclude').flatMap((pattern) =>
      namesInPattern(pattern, (field, written, name) => pageIn(field, written, pageNamed(wiki, name))),
    );
  }
  const prefix = CASE_MARKUPS.includes(block.markup) ? annotationValue(block, 'prefix') : undefined;
  if (!prefix?.text) return [];
  const field = caseNameField(block, prefix);
  return caseIn(wiki, field, field.value, parseName(prefix).text);
}
