/** What a query gives. */
import type { RdfTerm, Triple } from '../rdf';

export type Row = readonly (RdfTerm | undefined)[];

export interface Table {
  readonly kind: 'table';
  /** Without `?`, in the written order. A CONSTRUCT or DESCRIBE query has `subject`, `predicate` and `object`. */
  readonly variables: readonly string[];
  readonly rows: readonly Row[];
}

export interface Failure {
  readonly kind: 'failed';
  readonly cause: 'invalid' | 'timeout' | 'too-large' | 'error';
  readonly message: string;
}

export type Answer = Table | { readonly kind: 'boolean'; readonly value: boolean } | Failure;

/** The solutions of a query's WHERE clause with all its variables, and the patterns that these fill in. */
export interface Witnesses extends Omit<Table, 'kind'> {
  readonly kind: 'witnesses';
  /** A variable is written `?name`. */
  readonly patterns: readonly Triple[];
}

export function failure(cause: Failure['cause'], message: string): Failure {
  return { kind: 'failed', cause, message };
}
