/** Parsers never fail: what cannot be read becomes a node that carries its problem. */
import { problem, type Problem } from '../../markup/problem';
import type { Span } from '../../markup/text';
import { wikiCodes } from '../../wiki/codes';
import { knowledgeCodes } from '../codes';

/** Keeps every recursive walk over a condition or formula far from the end of the stack. */
export const MAX_DEPTH = 200;
export const TOO_DEEP = `This is nested more than ${MAX_DEPTH} levels deep. Divide it with an abstract question.`;

export interface Invalid {
  readonly kind: 'invalid';
  readonly problem: Problem;
}

export function syntaxError(span: Span, message: string, replacement?: string): Problem {
  return problem(knowledgeCodes.syntax, span, message, replacement);
}

export function invalid(span: Span, message: string, replacement?: string): Invalid {
  return { kind: 'invalid', problem: syntaxError(span, message, replacement) };
}

/** For what works here, but not on a server. */
export function unportable(span: Span, message: string, replacement?: string): Problem {
  return problem(wikiCodes.extension, span, message, replacement);
}
