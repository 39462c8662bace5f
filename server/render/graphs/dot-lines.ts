/** DOT that authors write. It goes into exported files too, which a Graphviz with a disk and a network may read. */
import { subSlice, trimmed, type Slice } from '../../markup/text';

const REACHES_OUT = /^(?:image|imagepath|shapefile|fontpath|stylesheet|(?:edge|head|tail|label)?(?:url|href))$/i;
const TOKEN = /\s+|\/\*[^]*?\*\/|(?:\/\/|#).*|"[^"\\]*(?:\\[^][^"\\]*)*"|\/\*|[\w.\u0080-\uffff]+|[^]/y;

/** Without blanks and comments. An unclosed string or comment is its opener alone: stop there, since each costs a search. */
function* tokensOf(line: string): Generator<string> {
  for (let at = 0; at < line.length;) {
    TOKEN.lastIndex = at;
    const token = line[at] === '<' ? htmlStringAt(line, at) : (TOKEN.exec(line)?.[0] ?? line.slice(at));
    at += token.length;
    if (!/^(?:\s|#|\/\/|\/\*.)/s.test(token)) yield token;
  }
}

function htmlStringAt(line: string, start: number): string {
  let depth = 0;
  for (let at = start; at < line.length; at++) {
    if (line[at] === '<') depth++;
    else if (line[at] === '>' && --depth === 0) return line.slice(start, at + 1);
  }
  return '<';
}

/** Why the line cannot be used, if so. */
export function faultOfDotLine(line: string): string | undefined {
  const open: string[] = [];
  let name = '';
  let previous = '';
  for (const token of tokensOf(line)) {
    if (token === '"' || token === '<' || token === '/*') return `Its ${token} is never closed.`;
    if (token === '{' || token === '[') open.push(token);
    if ((token === '}' && open.pop() !== '{') || (token === ']' && open.pop() !== '['))
      return `Its ${token} closes nothing.`;
    if (token === '=' && REACHES_OUT.test(name)) return `A graph may not load or link to anything, as ${name} does.`;
    if (token.startsWith('<') && /<\s*img\b|\bhref\s*=/i.test(token))
      return 'A graph may not load or link to anything, as this label does.';
    // Strings may be joined with a plus, and continued with a backslash.
    const text = /^["<]/.test(token) ? token.slice(1, -1).replaceAll('\\\n', '') : token;
    if (token !== '+') name = previous === '+' ? name + text : text;
    previous = token;
  }
  if (previous === '=' || previous === '+' || previous === '>') return 'It ends in the middle of a statement.';
  return open.length > 0 ? `Its ${open.join(' ')} is never closed.` : undefined;
}

export const STYLE_KEYS = ['shape', 'style', 'color', 'penwidth', 'fillcolor', 'fontcolor', 'fontsize', 'fontstyle'];

/** Reads `key="value"` pairs; `rejected` is all that is not one with a known key. */
export function readNodeStyle(value: Slice): { style: Record<string, string>; rejected: Slice[] } {
  const style: Record<string, string> = {};
  const rejected: Slice[] = [];
  for (const match of value.text.matchAll(/(\w+)\s*=\s*(?:"([^"]*)"|([^\s,;"]+))|[^\s,;]+/g)) {
    const key = match[1]?.toLowerCase() ?? '';
    if (STYLE_KEYS.includes(key)) style[key] = match[2] ?? match[3] ?? '';
    else rejected.push(trimmed(subSlice(value, match.index, match.index + match[0].length)));
  }
  return { style, rejected };
}
