import { code } from './problem';

/** Far above what real pages have, and far below what would overflow the stack of code that walks a tree. */
export const MAX_NESTING = 250;

export const syntaxCodes = {
  unterminated: code('markup/unterminated', 'error', 'A `%%` block has no closing `%` line.'),
  unknownMarkup: code(
    'markup/unknown',
    'warning',
    'No markup has this name, and it does not read as a style. List third-party markups under `markups` in `knowci.json`.',
  ),
  strayCloser: code('markup/stray-closer', 'warning', 'A `%` line closes no block, and is shown as text.'),
  unclosedStyle: code('markup/unclosed-style', 'warning', 'A style has no `/%`, so it runs to the end of the page.'),
  unclosedCode: code('markup/unclosed-code', 'warning', 'A `{{{` has no `}}}`, so the rest of the page is code.'),
  unsafeStyle: code('markup/unsafe-style', 'error', 'An inline style contains `javascript:`.'),
  tooDeep: code('markup/too-deep', 'error', `Something is nested more than ${MAX_NESTING} deep.`),
  strayAnnotation: code('annotation/outside-block', 'warning', 'An annotation stands after the end of its block.'),
  unclosedLink: code('link/unclosed', 'warning', 'A `[` has no `]` in its paragraph. `[[` gives the bracket itself.'),
  linkAttribute: code(
    'link/invalid-attribute',
    'warning',
    "The third part of a link is not a list of known `name='value'` pairs.",
  ),
  unclosedPlugin: code('plugin/unclosed', 'warning', 'A `[{` has no `}]`.'),
  pluginParameter: code(
    'plugin/invalid-parameter',
    'warning',
    'A plugin parameter is misspelt, has no value, or has an unclosed quote.',
  ),
  blockForm: code(
    'portability/block-form',
    'hint',
    'The block is written in a way that a KnowWE server reads differently.',
  ),
  pluginQuoting: code('portability/plugin-quoting', 'hint', 'A server reads this plugin value only in single quotes.'),
};
