/** What every ontology markup is read into: statements over names as written, with offsets into the block. */
import { problem, type Problem } from '../../markup/problem';
import type { Slice, Span } from '../../markup/text';
import { wikiCodes } from '../../wiki/codes';
import { ontologyCodes } from '../codes';

export type TermKind = 'class' | 'property' | 'individual';

export interface Name extends Span {
  readonly type: 'name';
  /** Absent for a lazy name, which means the one term with that local name. */
  readonly prefix?: string;
  /** Without quotes. */
  readonly local: Slice;
  readonly spelling: 'bare' | 'quoted' | 'word' | 'url-encoded';
}

/** A full IRI, written in angle brackets or implied by the markup. */
export interface Iri extends Span {
  readonly type: 'iri';
  readonly iri: string;
}

export interface Literal extends Span {
  readonly type: 'literal';
  readonly text: string;
  readonly language?: string;
  readonly datatype?: Resource;
}

export interface Blank extends Span {
  readonly type: 'blank';
  readonly ordinal: number;
}

export type Resource = Name | Iri;
export type Node = Resource | Literal | Blank;

export interface Statement {
  readonly subject: Node;
  readonly predicate: Node;
  readonly object: Node;
  /** The text that tells this statement from its neighbours: mostly the object. */
  readonly at: Span;
}

export interface PrefixDeclaration {
  readonly prefix: Slice;
  readonly namespace: string;
}

export function iriAt({ start, end }: Span, iri: string): Iri {
  return { type: 'iri', start, end, iri };
}

/** Lists multiply: each class with each `@property`, each individual with each `@type`. */
const MAX_STATEMENTS = 2_000_000;

export class TooManyStatements extends Error {
  constructor() {
    super(`This block is not compiled: it has more than ${MAX_STATEMENTS.toLocaleString('en')} triples.`);
  }
}

/** Filled by one markup's reader, and not changed afterwards. */
export class Reading {
  readonly statements: Statement[] = [];
  /** Every name and IRI that is written, once each. */
  readonly mentions: Resource[] = [];
  readonly definitions = new Map<Name, TermKind>();
  readonly prefixes: PrefixDeclaration[] = [];
  readonly problems: Problem[] = [];
  private readonly hinted = new Set<string>();
  private blanks = 0;

  state(subject: Node, predicate: Node, object: Node, at: Span = object): void {
    if (this.statements.length === MAX_STATEMENTS) throw new TooManyStatements();
    this.statements.push({ subject, predicate, object, at });
  }

  mention<T extends Resource | undefined>(resource: T): T {
    if (resource) this.mentions.push(resource);
    return resource;
  }

  /** Only a name with a prefix can be defined. Being typed as something does not undo being a class or property. */
  define(node: Node, kind: TermKind): void {
    if (node.type !== 'name' || node.prefix === undefined) return;
    if (kind !== 'individual' || !this.definitions.has(node)) this.definitions.set(node, kind);
  }

  blank({ start, end }: Span): Blank {
    return { type: 'blank', start, end, ordinal: this.blanks++ };
  }

  error(span: Span, message: string, replacement?: string): void {
    this.problems.push(problem(ontologyCodes.syntax, span, message, replacement));
  }

  /** Once for each message: pasted Turtle would otherwise be hints throughout. */
  notOnServer(span: Span, message: string): void {
    if (!this.hinted.has(message)) this.problems.push(problem(wikiCodes.extension, span, message));
    this.hinted.add(message);
  }
}
