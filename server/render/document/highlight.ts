/** Colours code of any language by what most have in common. */
import { element, type Piece } from './content';

const KEYWORDS = `abstract boolean break case catch class const continue def else extends false final for function if
  import int interface let new null package private protected public return static switch this throw true try var void
  while IF THEN ELSE EXCEPT AND OR NOT KNOWN UNKNOWN WENN DANN ANSONSTEN AUSSER UND ODER NICHT SELECT ASK CONSTRUCT WHERE
  FILTER OPTIONAL UNION DISTINCT PREFIX ORDER GROUP BY LIMIT BIND AS`.split(/\s+/);

/** The groups are named after the classes of the prettify style. */
const TOKEN = new RegExp(
  [
    String.raw`(?<com>(?<!\S)(?:\/\/|# ).*|\/\*[^]{0,2000}?\*\/|<!--[^]{0,2000}?-->)`,
    String.raw`(?<str>"(?:[^"\\\n]|\\.){0,500}"|(?<!\w)'[^'\n]{1,200}')`,
    String.raw`(?<kwd>\b(?:${KEYWORDS.join('|')})\b)`,
    String.raw`(?<typ>(?<=<\/?)[A-Za-z][\w-]*(?=[\s>])|(?<![\w/])\?\w+|\b[a-z]\w{0,20}:(?=[\p{L}_]))`,
    String.raw`(?<lit>(?<![\p{L}\w])(?:\d+(?:\.\d+)?|[PN][1-7]x?)(?![\p{L}\w]))`,
  ].join('|'),
  'gu',
);

/** Beyond this, colours cost more than they give. */
const MAX_LENGTH = 50_000;

export function highlighted(code: string): Piece[] {
  if (code.length > MAX_LENGTH) return [code];
  const pieces: Piece[] = [];
  let end = 0;
  for (const { 0: token, index, groups = {} } of code.matchAll(TOKEN)) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    pieces.push(code.slice(end, index), element('span', kind, token));
    end = index + token.length;
  }
  return [...pieces, code.slice(end)].filter(Boolean);
}
