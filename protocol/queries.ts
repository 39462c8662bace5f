/** The table of a query's result. The server filters, sorts and pages it, so a large result never crosses the line. */
import { notification, request } from './requests';
import type { Position } from './results';
import type { Location } from './workspace';

export const PAGE_SIZE = 50;

/** The name comes first, so that a table stays with its query when blocks are added above it. */
export interface QueryAddress {
  readonly uri: string;
  readonly name?: string;
  /** Among the page's blocks that hold a query, from 0. */
  readonly index: number;
}

export interface TableView {
  readonly ontology?: string;
  readonly filter?: string;
  readonly sort?: { readonly variable: string; readonly descending: boolean };
  /** From 0. */
  readonly page: number;
}

export interface TableCell {
  readonly kind: 'resource' | 'text' | 'number';
  readonly text: string;
  /** A language or a datatype. */
  readonly tag?: string;
  /** The full IRI or datatype. */
  readonly hint?: string;
  readonly definition?: Location;
}

export interface TablePage {
  readonly kind: 'rows';
  readonly variables: readonly string[];
  readonly rows: readonly (readonly (TableCell | null)[])[];
  /** The one that was asked for, or the last. */
  readonly page: number;
  readonly total: number;
  readonly passingFilter: number;
}

export type TableContent =
  | TablePage
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'problem'; readonly message: string; readonly location?: Location };

export interface QueryTable {
  readonly title: string;
  readonly query?: Location;
  readonly ontologies: readonly string[];
  readonly ontology?: string;
  /** Names the store that answers in place of the pages. */
  readonly store?: string;
  readonly content: TableContent;
}

/** The query at the position, else the nearest one on the page. */
export const findQuery = request<{ uri: string; position: Position }, QueryAddress | null>('findQuery');

/** The server watches the table that was last asked for, until `closeQueryTable`. */
export const queryTable = request<{ address: QueryAddress; view: TableView }, QueryTable>('queryTable');
/** Has a store asked anew, and a query that failed tried again. */
export const renewAnswers = request<{ uri: string }, null>('renewAnswers');
export const closeQueryTable = request<object, null>('closeQueryTable');
export const queryTableChanged = notification<object>('queryTableChanged');

export type ToQueryTable =
  | { readonly kind: 'running' }
  | {
      readonly kind: 'table';
      readonly table: QueryTable;
      readonly address: QueryAddress;
      readonly view: TableView;
      /** Changes when a query is run anew, and the view starts afresh. */
      readonly run: number;
    };

export interface FromQueryTable {
  readonly kind: 'view';
  readonly view: TableView;
}
