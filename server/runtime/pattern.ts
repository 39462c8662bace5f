import { errorMessage } from './errors';
import { translateJavaRegex } from './java-regex';
import { TimeLimitExceeded, withTimeLimit } from './time-limit';
import { quoted } from './words';

const MATCH_LIMIT_MS = 2000;
/** For a pattern that has run into the limit before, so that its copies and each keystroke do not wait that long again. */
const REPEATED_LIMIT_MS = 200;

const slowSources = new Set<string>();

export class PatternTooSlow extends Error {}

/** A user's regular expression in Java's syntax. One that backtracks without end throws PatternTooSlow. */
export class Pattern {
  private readonly whole: RegExp;
  private readonly anywhere: RegExp;
  private readonly mayBacktrack: boolean;
  private tooSlow = false;

  /** Throws a SyntaxError; see `Pattern.problemWith`. */
  constructor(
    readonly source: string,
    options: { readonly ignoreCase?: boolean } = {},
  ) {
    const translated = translateJavaRegex(source);
    const flags = options.ignoreCase ? 'vi' : translated.flags;
    this.anywhere = new RegExp(translated.source, `${flags}g`);
    this.whole = new RegExp(`^(?:${translated.source})$`, flags);
    this.mayBacktrack = /[*+?{(]/.test(source);
  }

  /** Why the text is not a regular expression, if it is not. */
  static problemWith(source: string): string | undefined {
    try {
      new Pattern(source);
      return undefined;
    } catch (error) {
      const reason = errorMessage(error).replace(/^Invalid regular expression: .*: /s, '');
      return reason.charAt(0).toLowerCase() + reason.slice(1);
    }
  }

  /** Whether the text uses any regex syntax, and so may stand for more than one name. */
  static hasSyntax(source: string): boolean {
    return /[*+?|[\]{}\\^$]/.test(source);
  }

  matchesWhole(text: string): boolean {
    return this.guarded(() => this.whole.test(text));
  }

  occursIn(text: string): boolean {
    return this.guarded(() => text.search(this.anywhere) >= 0);
  }

  /** The items whose whole name matches. Quicker than one `matchesWhole` each. */
  select<T>(items: readonly T[], nameOf: (item: T) => string): T[] {
    return this.guarded(() => items.filter((item) => this.whole.test(nameOf(item))));
  }

  /** All matches that are not empty. */
  findAll(text: string): { start: number; end: number }[] {
    return this.guarded(() => {
      const spans = [];
      for (const { 0: hit, index } of text.matchAll(this.anywhere)) {
        if (hit !== '') spans.push({ start: index, end: index + hit.length });
      }
      return spans;
    });
  }

  private guarded<T>(match: () => T): T {
    try {
      if (!this.mayBacktrack) return match();
      if (!this.tooSlow) return withTimeLimit(slowSources.has(this.source) ? REPEATED_LIMIT_MS : MATCH_LIMIT_MS, match);
    } catch (error) {
      // The engine compiles a pattern only now, and may lack the stack for that or for the match.
      if (error instanceof SyntaxError || error instanceof RangeError)
        throw new PatternTooSlow(
          `The regular expression ${quoted(this.source)} is too intricate to match. Simplify it.`,
        );
      if (!(error instanceof TimeLimitExceeded)) throw error;
      this.tooSlow = true;
      slowSources.add(this.source);
    }
    throw new PatternTooSlow(
      `The regular expression ${quoted(this.source)} takes too long to match. Avoid nested repetition such as (a+)+.`,
    );
  }
}
