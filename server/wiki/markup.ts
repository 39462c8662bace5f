/** What a `%%` markup is: one object from which parsing, checks, completion and the reference all come. */
import type { Block, MarkupSyntax } from '../markup/block';
import type { Attachment } from './attachments';
import type { BlockId } from './blocks';
import type { Wiki } from './memo/query';
import type { PlacedProblem } from './places';
import { extensionPoint } from './registry';

export interface AnnotationSpec {
  readonly description: string;
  readonly mandatory?: boolean;
  /** Every value counts, not only the first. */
  readonly repeats?: boolean;
  /** The values it takes, in any letter case. */
  readonly values?: readonly string[];
  readonly format?: { readonly pattern: RegExp; readonly description: string };
  /** What to do instead. */
  readonly deprecated?: string;
  /** Works here, but a KnowWE server does not know it on this markup. */
  readonly notOnServer?: boolean;
}

/** The markups that compile packages. */
export type CompilerKind = 'KnowledgeBase' | 'Ontology';

export interface Markup extends MarkupSyntax {
  readonly description: string;
  readonly annotations: Readonly<Record<string, AnnotationSpec>>;
  /** Older names that a server still takes, with a warning. */
  readonly deprecatedNames?: readonly string[];
  /** Older names that only we still take, with a hint. */
  readonly legacyNames?: readonly string[];
  /** What to use instead. */
  readonly deprecated?: string;
  /** Its blocks belong to packages, and have an effect only where such a compiler uses them. */
  readonly compiledBy?: CompilerKind;
  /** Where a block's form decides which annotations it has. */
  annotationsOf?(block: Block): Readonly<Record<string, AnnotationSpec>> | undefined;
  /** What is wrong beyond the annotations' names and values, with offsets into the block's text. */
  check?(wiki: Wiki, block: Block, id: BlockId): readonly PlacedProblem[];
  /** The attachment that the block has compiled as a page of its own. */
  compiledAttachment?(wiki: Wiki, block: Block, page: string): Attachment | undefined;
}

export const markupsPoint = extensionPoint<Markup>('markup');

export function text(description: string, options: Omit<AnnotationSpec, 'description'> = {}): AnnotationSpec {
  return { description, ...options };
}

export function list(description: string): AnnotationSpec {
  return { description, repeats: true };
}

export function choice(description: string, ...values: string[]): AnnotationSpec {
  return { description, values };
}

export function flag(description: string): AnnotationSpec {
  return choice(description, 'true', 'false');
}

export function count(description: string): AnnotationSpec {
  return { description, format: { pattern: /^\d+$/, description: 'a whole number' } };
}

export function mandatory(spec: AnnotationSpec): AnnotationSpec {
  return { ...spec, mandatory: true };
}

/** To spread into the annotations of a markup that takes `@package`. */
export const packaged = {
  package: list("A package of this block, or a rule over packages. Default: the page's packages."),
};

/** To spread into the annotations of a markup that compiles packages. */
export const compiling = { uses: list("A package to compile; `*` matches any text. Default: the page's packages.") };
