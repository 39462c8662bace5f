// Short ways to write TextMate rules. Patterns are Oniguruma's, and each sees one line at a time.

/** @typedef {Record<string, unknown>} Rule */
/** @typedef {string | Rule | undefined} Capture A scope, or a rule with further patterns. */

export const re = String.raw;

/** @param {string} words Separated by white space. */
export const anyOf = (words) => `(?:${words.trim().split(/\s+/).join('|')})`;

/** @param {string} target */
export const include = (target) => ({ include: target });

/** The groups of a pattern, from the first. @param {Capture[]} groups */
export const captures = (...groups) =>
  Object.fromEntries(groups.map((group, index) => [index + 1, typeof group === 'string' ? { name: group } : group]));

/** @param {string} match @param {string} name */
export const token = (match, name) => ({ match, name });

/** @param {string} match @param {Capture[]} groups */
export const parts = (match, ...groups) => ({ match, captures: captures(...groups) });

/** @param {Rule[]} patterns */
export const within = (...patterns) => ({ patterns });

export const escape = token(re`\\.`, 'constant.character.escape');
export const number = token(re`(?<![\w.])[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?(?!\w)`, 'constant.numeric');
export const slashComment = token(re`(?<!\S)//.*`, 'comment.line.double-slash');

/** A string that ends with its line at the latest. @param {'"' | "'"} quote */
export const quoted = (quote) => ({
  name: `string.quoted.${quote === '"' ? 'double' : 'single'}`,
  begin: quote,
  end: `${quote}|$`,
  patterns: [escape],
});

export const longString = { name: 'string.quoted.triple', begin: `("""|''')`, end: re`\1` };
