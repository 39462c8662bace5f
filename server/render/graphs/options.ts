/** What the annotations ask for, as plain data. A value that is invalid has a squiggle, and counts as not given. */
import { unquoted, type Slice } from '../../markup/text';
import { lookUpName } from '../../ontology/ontology';
import { literal, RDFS, SKOS, type RdfTerm } from '../../ontology/rdf';
import { DEFAULT_TIMEOUT_MS, parseTimeout } from '../../ontology/sparql/timeout';
import { groupBy } from '../../runtime/collections';
import type { BlockId } from '../../wiki/blocks';
import type { Wiki } from '../../wiki/memo/query';
import { entriesIn, type Annotations } from './annotations';
import { faultOfDotLine, readNodeStyle } from './dot-lines';

export const LAYOUTS = ['DOT', 'NEATO', 'FDP', 'CIRCO', 'TWOPI'] as const;
export const RANK_DIRECTIONS = ['LR', 'RL', 'TB', 'BT'] as const;
export const LITERAL_MODES = ['OFF', 'TABLE', 'NODES'] as const;
export const OVERLAPS =
  'TRUE FALSE SCALEXY SCALE COMPRESS VPSC VORONOI ORTHO ORTHOXY ORTHOYX PORTHO PORTHOXY PORTHOYX'.split(' ');
export const NODE_KINDS = ['class', 'instance', 'property', 'blank', 'literal'] as const;

export type NodeKind = (typeof NODE_KINDS)[number];

/** In `@showLabels`, the local name. */
export const FRAGMENT = 'fragment';

export function styleAnnotation(kind: NodeKind): string {
  return `add${kind.charAt(0).toUpperCase()}${kind.slice(1)}NodeStyle`;
}

/** Decides what is in the graph. */
export interface ContentOptions {
  readonly literals: (typeof LITERAL_MODES)[number];
  readonly languages: readonly string[];
  /** IRIs, or FRAGMENT; empty for no labels. */
  readonly labelProperties: readonly string[];
  readonly colorProperty?: string;
  /** Each entry as an IRI and as a literal, since a query may give either. */
  readonly excludeNodes: readonly RdfTerm[];
  readonly excludeRelations: readonly RdfTerm[];
  readonly filterRelations: readonly RdfTerm[];
  readonly rankSame: readonly (readonly RdfTerm[])[];
  readonly successors?: number;
  readonly predecessors?: number;
  readonly showClasses: boolean;
  readonly showProperties: boolean;
  readonly showOutgoingEdges: boolean;
  readonly showRedundant: boolean;
  readonly showInverse: boolean;
}

/** Decides how it looks. */
export interface LookOptions {
  readonly layout: (typeof LAYOUTS)[number];
  readonly rankDir: (typeof RANK_DIRECTIONS)[number];
  readonly overlap?: string;
  readonly maxWidth?: number;
  readonly maxHeight?: number;
  readonly title?: string;
  readonly dotLines: readonly string[];
  readonly nodeStyles: Readonly<Partial<Record<NodeKind, Readonly<Record<string, string>>>>>;
}

export function contentOptions(wiki: Wiki, ontology: BlockId, given: Annotations): ContentOptions {
  const iriOf = (name: Slice): string | undefined => lookUpName(wiki, ontology, name).iri;
  const termsIn = (value: Slice): RdfTerm[] =>
    entriesIn(value).flatMap((name) => [iriOf(name) ?? [], literal({ text: unquoted(name).text })].flat());
  const terms = (annotation: string): RdfTerm[] => given.all(annotation).flatMap(termsIn);
  const colors = given.first('colors');
  const labels = given.choice('showLabels', ['true', 'false']) ? undefined : given.first('showLabels');
  const usualLabels = given.flag('showLabels', true) ? [`${SKOS}prefLabel`, `${RDFS}label`] : [];
  return {
    literals: given.choice('literals', LITERAL_MODES) ?? 'TABLE',
    languages: given
      .all('language')
      .flatMap(entriesIn)
      .map((tag) => unquoted(tag).text.toLowerCase().replaceAll('_', '-')),
    labelProperties: labels
      ? entriesIn(labels).flatMap((name) => (name.text.toLowerCase() === FRAGMENT ? FRAGMENT : (iriOf(name) ?? [])))
      : usualLabels,
    colorProperty: colors && iriOf(colors),
    excludeNodes: terms('excludeNodes'),
    excludeRelations: terms('excludeRelations'),
    filterRelations: terms('filterRelations'),
    rankSame: given.all('rankSame').map(termsIn),
    successors: given.number('successors'),
    predecessors: given.number('predecessors'),
    showClasses: given.flag('showClasses', true),
    showProperties: given.flag('showProperties', true),
    showOutgoingEdges: given.flag('showOutgoingEdges', false),
    showRedundant: given.flag('showRedundant', false),
    showInverse: given.flag('showInverse', false),
  };
}

export function lookOptions(given: Annotations): LookOptions {
  const pixels = (name: string): number | undefined => given.number(name) || undefined;
  return {
    layout: given.choice('layout', LAYOUTS) ?? 'DOT',
    rankDir: given.choice('rankDir', RANK_DIRECTIONS) ?? 'LR',
    overlap: given.choice('overlap', OVERLAPS)?.toLowerCase(),
    maxWidth: pixels('width') ?? pixels('size'),
    maxHeight: pixels('height') ?? pixels('size'),
    title: given.text('title'),
    // In DOT the last word wins, so a config's lines come first.
    dotLines: [...groupBy(given.all('dotAddLine'), ({ block }) => block).values()]
      .reverse()
      .flatMap((lines) => lines.map(({ text }) => text))
      .filter((line) => faultOfDotLine(line) === undefined),
    nodeStyles: Object.fromEntries(
      NODE_KINDS.flatMap((kind) => {
        const value = given.first(styleAnnotation(kind));
        return value ? [[kind, readNodeStyle(value).style]] : [];
      }),
    ),
  };
}

/** A bare number of 1000 or more counts milliseconds, a smaller one seconds. Undefined if it is no duration. */
export function parseGraphTimeout(text: string): number | undefined {
  return /^\d+$/.test(text) && Number(text) >= 1000 ? Number(text) : parseTimeout(text);
}

export function timeLimitOf(given: Annotations): number {
  return parseGraphTimeout(given.text('timeout') ?? '') ?? DEFAULT_TIMEOUT_MS;
}
