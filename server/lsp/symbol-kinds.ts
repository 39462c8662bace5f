/** How the protocol's kinds, which were made for programs, stand for a wiki's. The keys are those of `nounOf`. */
import { SymbolKind } from 'vscode-languageserver';

const KINDS: Readonly<Record<string, readonly [icon: SymbolKind, token?: string]>> = {
  page: [SymbolKind.File],
  attachment: [SymbolKind.File],
  heading: [SymbolKind.String],
  block: [SymbolKind.Object],
  package: [SymbolKind.Package, 'namespace'],
  prefix: [SymbolKind.Namespace, 'namespace'],
  ontology: [SymbolKind.Module, 'namespace'],
  'knowledge base': [SymbolKind.Module, 'namespace'],
  class: [SymbolKind.Class, 'class'],
  property: [SymbolKind.Property, 'function'],
  individual: [SymbolKind.Variable, 'variable'],
  questionnaire: [SymbolKind.Struct, 'struct'],
  question: [SymbolKind.Field, 'function'],
  choice: [SymbolKind.EnumMember, 'enumMember'],
  solution: [SymbolKind.Class, 'class'],
  flowchart: [SymbolKind.Interface, 'interface'],
  'start node': [SymbolKind.Event, 'enumMember'],
  'exit node': [SymbolKind.Event, 'enumMember'],
  query: [SymbolKind.Function, 'variable'],
  'expected result': [SymbolKind.Array, 'variable'],
  dashboard: [SymbolKind.Module, 'variable'],
  test: [SymbolKind.Method, 'function'],
  'test case': [SymbolKind.Method, 'variable'],
  config: [SymbolKind.Constant, 'variable'],
  design: [SymbolKind.Constant, 'variable'],
};

export const TOKEN_TYPES = [...new Set(Object.values(KINDS).flatMap(([, token]) => token ?? []))];

export function symbolKindOf(noun: string): SymbolKind {
  return KINDS[noun]?.[0] ?? SymbolKind.Variable;
}

/** An index into `TOKEN_TYPES`; -1 for what the grammar colours well enough. */
export function tokenTypeOf(noun: string): number {
  return TOKEN_TYPES.indexOf(KINDS[noun]?.[1] ?? '');
}
