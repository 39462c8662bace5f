// JSPWiki's markup.
import { anyOf, captures, include, number, parts, quoted, re, token, within } from './rules.js';

const inline = include('#inline');
const marker = 'keyword.control';
const bracket = 'punctuation.definition.tag';
const linkTarget = 'string.other.link markup.underline.link';

/** What is left open stops at a blank line, or at a line that starts something new. */
const paragraphEnd = re`^(?=\s*$|[!*#|;]|----|\s*/?%)`;

/** @param {string} name @param {string} begin @param {string} end */
const emphasis = (name, begin, end = begin) => ({ name, begin, end: `${end}|${paragraphEnd}`, patterns: [inline] });

const parameters = [
  token(re`[\w.-]+(?=\s*=)`, 'entity.other.attribute-name'),
  { ...quoted("'"), end: re`'|$|(?=\}\])` },
  token(re`\b(?:WHERE|where)\b`, marker),
  number,
];

/** @param {string} head @param {import('./rules.js').Capture[]} groups */
const directive = (head, ...groups) => ({
  name: 'meta.directive',
  begin: re`(\[\{)${head}`,
  beginCaptures: captures(bracket, ...groups),
  // The body of a plugin, after a blank line, is ordinary text.
  end: re`(\}\])|${paragraphEnd}`,
  endCaptures: captures(bracket),
  patterns: parameters,
});

export const wikiText = {
  text: within(
    { match: '^(!{1,3})(.*)', name: 'markup.heading', captures: captures(undefined, within(inline)) },
    token('^-{4,}', `meta.separator ${marker}`),
    token('^[*#]+', `punctuation.definition.list ${marker}`),
    parts('^(;)([^:]*)(:)', marker, { name: 'markup.bold', patterns: [inline] }, marker),
    parts(
      re`^(\|.*)`,
      within(
        parts(re`(\|\|)((?:~.|\[[^\]]*\]|[^|])*)`, marker, { name: 'markup.bold', patterns: [inline] }),
        parts(re`(\|)((?:~.|\[[^\]]*\]|[^|])*)`, marker, within(inline)),
      ),
    ),
    inline,
  ),
  // Like JSPWiki, this runs to the end of the page when nothing closes it.
  verbatim: {
    name: 'markup.raw markup.inline.raw',
    begin: re`\{\{\{`,
    end: re`\}\}\}`,
    patterns: [token(re`~\}\}\}`, 'constant.character.escape')],
  },
  inline: within(
    token(re`~([|~\\*#!'_\[\]{}%-])\1*|\[\[+`, 'constant.character.escape'),
    token(re`\\{2,3}|&(?:\w+|#\d+|#x\h+);`, 'constant.character.escape'),
    include('#verbatim'),
    emphasis('markup.inline.raw', re`\{\{`, re`\}\}`),
    emphasis('markup.bold', '__'),
    emphasis('markup.italic', "''"),
    parts(re`(\[\{)(\$[^}\]]*)(\}\])`, bracket, 'variable.other', bracket),
    directive(re`(ALLOW|DENY)\b\s*(\w*)`, marker, 'constant.language'),
    directive(re`(SET)\b`, marker),
    directive(re`\s*(?:(INSERT)\s+)?([\w.]*)`, marker, 'entity.name.function'),
    token(re`\}\]`, bracket),
    parts(re`(\[)(#[^\]|]*|\d+)(\])`, bracket, 'constant.numeric.footnote', bracket),
    parts(
      re`(\[)(?:([^\]|]*)(\|))?([^\]|]*)(?:(\|)([^\]]*))?(\])`,
      ...[bracket, 'string.other.link.title', bracket, linkTarget, bracket, within(...parameters), bracket],
    ),
    parts(
      re`(?i)(%%${anyOf('Version InlineSparql CIDaemonInline')})\b(.*?)(/%|%%)`,
      marker,
      within(include('#inline-annotation'), token(re`[^\s@]+`, 'string.unquoted')),
      marker,
    ),
    parts(
      re`(%%)(?=[\p{L}(])([\w.-]*)(\((?:[^()]|\([^()]*\))*\))?`,
      'entity.name.tag',
      'entity.name.tag.style',
      within(
        token(re`[\w-]+(?=\s*:)`, 'support.type.property-name'),
        token('[^:;()]+', 'support.constant.property-value'),
      ),
    ),
    token('/%|%%', 'entity.name.tag'),
  ),
};
