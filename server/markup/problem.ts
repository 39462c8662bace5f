import type { Severity } from '../../protocol/results';
import type { Span } from './text';

/** A kind of problem. Its id is public and never changes; the reference in docs/ is made from these. */
export interface Code {
  readonly id: string;
  readonly severity: Severity;
  readonly explanation: string;
}

export function code(id: `${string}/${string}`, severity: Severity, explanation: string): Code {
  return { id, severity, explanation };
}

/** Something wrong with a span of the text at hand: a page, or a block. */
export interface Problem extends Span {
  readonly code: Code;
  readonly message: string;
  /** Where the wiki's text asks for another severity than the code's own. */
  readonly severity?: Severity;
  /** Text that mends the problem when it takes the place of the span. */
  readonly replacement?: string;
}

export function problem(code: Code, { start, end }: Span, message: string, replacement?: string): Problem {
  return replacement === undefined ? { code, start, end, message } : { code, start, end, message, replacement };
}
