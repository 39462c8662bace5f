/** Translates Java's regular expressions, which wikis are written in, to JavaScript's. */

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  ASCII: '\\x00-\\x7f',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  Punct: '\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e',
  Graph: '\\x21-\\x7e',
  Print: '\\x20-\\x7e',
  Blank: ' \\t',
  Cntrl: '\\x00-\\x1f\\x7f',
  XDigit: '0-9a-fA-F',
  Space: ' \\t-\\r',
  javaLowerCase: '\\p{Lowercase}',
  javaUpperCase: '\\p{Uppercase}',
  javaWhitespace: '\\s',
};

/** The engine finds out that it lacks stack only when it first matches. */
const MAX_DEPTH = 250;
export const TOO_DEEP = `it is nested more than ${MAX_DEPTH} deep`;

const START = '(?<![\\s\\S])';
const END = '(?![\\s\\S])';
const HORIZONTAL = '\\t\\p{Zs}';
const ESCAPES: Readonly<Record<string, string>> = {
  A: START,
  z: END,
  Z: `(?=\\n?${END})`,
  R: '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])',
  h: `[${HORIZONTAL}]`,
  H: `[^${HORIZONTAL}]`,
  v: '[\\n-\\r\\x85\\u2028\\u2029]',
  a: '\\x07',
  e: '\\x1b',
};

const TOKEN =
  /\\Q([\s\S]*?)(?:\\E|$)|\\[pP](?:\{[^}]*\}|\w)|\\x\{[\da-fA-F]+\}|\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4}|\\0[0-7]{1,3}|\\c[A-Za-z]|\\k<\w+>|\\[\s\S]?|\(\?[a-zA-Z-]+[:)]|\(\?(?:<[A-Za-z]\w*>|<?[=!]|[:>])|(?:[*+?]|\{\d+(?:,\d*)?\})[+?]?|\[\^?\]?|&&|[\s\S]/uy;

/** Throws a SyntaxError that says what is wrong. The result needs the flags it comes with. */
export function translateJavaRegex(java: string): { source: string; flags: string } {
  return new Translation(java).run();
}

class Translation {
  private position = 0;
  private modes = new Set<string>();
  private readonly groups: { start: number; modes: Set<string>; atomic: boolean }[] = [];
  private output = '';
  private atomStart = 0;
  private repetitionEnd = -1;
  private atomicCount = 0;
  private readonly captures: string[] = [];

  constructor(private readonly java: string) {}

  run(): { source: string; flags: string } {
    // Case is folded by flag where it holds throughout, and letter by letter where it is switched on the way.
    const switches = this.java.match(/\(\?[a-hj-zA-Z-]*i[a-zA-Z-]*[:)]/g) ?? [];
    const foldsThroughout = switches.length === 1 && /^\(\?[a-hj-zA-Z]*i[a-zA-Z]*\)/.test(this.java);
    for (let token = this.next(); token !== undefined; token = this.next()) this.add(token, !foldsThroughout);
    if (this.groups.length > 0) throw new SyntaxError('a "(" is not closed');
    return { source: this.output, flags: foldsThroughout ? 'vi' : 'v' };
  }

  private next(): string | undefined {
    TOKEN.lastIndex = this.position;
    const token = TOKEN.exec(this.java)?.[0];
    this.position += token?.length ?? 0;
    return token;
  }

  private add(token: string, foldsByLetter: boolean): void {
    if (token.startsWith('(')) return this.openGroup(token);
    if (token === ')') return this.closeGroup();
    if (/^(?:[*+?]|\{\d)/.test(token)) return this.quantify(token);
    if (this.modes.has('x') && /^[\s#]$/.test(token)) {
      if (token === '#') this.position = (this.java + '\n').indexOf('\n', this.position);
      return;
    }
    const folds = foldsByLetter && this.modes.has('i');
    const atoms = token.startsWith('\\Q') || token === '&&' ? quotedCharacters(token) : undefined;
    for (const atom of atoms?.map((character) => literal(character, folds)) ?? [this.atom(token, folds)]) {
      this.atomStart = this.output.length;
      this.output += atom;
    }
  }

  private atom(token: string, folds: boolean): string {
    if (token.startsWith('[')) return this.characterClass(token, folds);
    if (/^\\[1-9]$/.test(token)) return `\\k<${this.captures[Number(token.slice(1)) - 1] ?? 'missing'}>`;
    if (token.startsWith('\\')) return escape(token);
    if (token === '.') return this.modes.has('s') ? '[\\s\\S]' : '.';
    if (token === '^') return this.modes.has('m') ? '(?<![^\\n])' : '^';
    if (token === '$') return this.modes.has('m') ? '(?![^\\n])' : `(?=\\n?${END})`;
    if (token === '{') throw new SyntaxError('a "{" starts no repetition; write \\{ for the character');
    return token === '|' ? token : literal(token, folds);
  }

  private openGroup(token: string): void {
    const modes = this.modes;
    const [, on, off = ''] = /^\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?[:)]$/.exec(token) ?? [];
    if (on !== undefined) {
      const unknown = /[^idmsuxU]/.exec(on + off);
      if (unknown) throw new SyntaxError(`"${unknown[0]}" is not a flag`);
      this.modes = new Set([...modes, ...on.split('')].filter((mode) => !off.includes(mode)));
      if (token.endsWith(')')) return;
    }
    if (this.groups.length === MAX_DEPTH) throw new SyntaxError(TOO_DEEP);
    const atomic = token === '(?>';
    this.groups.push({ start: this.output.length, modes, atomic });
    // Numbered groups get names, because the groups that stand in for atomic ones would shift their numbers.
    const name = token === '(' ? `group${this.captures.length + 1}` : /^\(\?<(\w+)>/.exec(token)?.[1];
    if (name === undefined) this.output += atomic || on !== undefined ? '(?:' : token;
    else {
      this.captures.push(name);
      this.output += `(?<${name}>`;
    }
  }

  private closeGroup(): void {
    const group = this.groups.pop();
    if (!group) throw new SyntaxError('a ")" closes nothing');
    this.modes = group.modes;
    this.output += ')';
    this.atomStart = group.start;
    if (group.atomic) this.makeAtomAtomic();
  }

  private quantify(token: string): void {
    // Each would wrap the atom once more, until the engine's compiler ends the process.
    if (this.output.length === this.repetitionEnd) throw new SyntaxError(`"${token}" has nothing to repeat`);
    const possessive = token.length > 1 && token.endsWith('+');
    this.output += possessive ? token.slice(0, -1) : token;
    if (possessive) this.makeAtomAtomic();
    this.repetitionEnd = this.output.length;
  }

  /** A look-ahead never gives back what it matched. */
  private makeAtomAtomic(): void {
    const name = `atomic${++this.atomicCount}`;
    const atom = this.output.slice(this.atomStart);
    this.output = `${this.output.slice(0, this.atomStart)}(?:(?=(?<${name}>${atom}))\\k<${name}>)`;
  }

  private characterClass(opener: string, folds: boolean, depth = 1): string {
    if (depth > MAX_DEPTH) throw new SyntaxError(TOO_DEEP);
    const operands: string[][] = [opener.endsWith(']') ? [literal(']', false)] : []];
    for (let token = this.nextInClass(); token !== ']'; token = this.nextInClass()) {
      const members = operands.at(-1) ?? [];
      if (token === '&&') operands.push([]);
      else if (token.startsWith('[')) members.push(this.characterClass(token, folds, depth + 1));
      else if (token.startsWith('\\Q')) members.push(...quotedCharacters(token).map((one) => literal(one, folds)));
      else members.push(this.classMember(token, folds));
    }
    const sets = operands.map((members) => `[${members.join('')}]`).join('&&');
    return `[${opener.includes('^') ? '^' : ''}${sets}]`;
  }

  private classMember(token: string, folds: boolean): string {
    const single = (one: string): string => (one.startsWith('\\') ? escape(one) : literal(one, false));
    const startsRange = /^-[^\][]/.test(this.java.slice(this.position, this.position + 2));
    if (!startsRange || /^\\[dDsSwWpPhHv]/.test(token)) return token.length > 1 ? single(token) : literal(token, folds);
    this.position++;
    const last = this.nextInClass();
    const ends = [[token, last]];
    if (folds && /^([a-z]{2}|[A-Z]{2})$/.test(token + last)) ends.push([otherCase(token), otherCase(last)]);
    return ends.map((pair) => pair.map(single).join('-')).join('');
  }

  /** Inside a class, brackets and quantifiers are plain characters. */
  private nextInClass(): string {
    const start = this.position;
    const token = this.next();
    if (token === undefined) throw new SyntaxError('a "[" is not closed');
    if (!/^[(*+?{]/.test(token)) return token;
    this.position = start + 1;
    return token.charAt(0);
  }
}

function quotedCharacters(token: string): string[] {
  return Array.from(token.replace(/^\\Q|\\E$/g, ''));
}

function otherCase(letter: string): string {
  return letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();
}

function literal(character: string, folds: boolean): string {
  const other = otherCase(character);
  if (folds && other !== character && other.length === character.length) return `[${character}${other}]`;
  return /[a-zA-Z]/.test(character) ? character : `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
}

function escape(token: string): string {
  const rest = token.slice(1);
  if (rest === '') throw new SyntaxError('it ends in a lone backslash');
  if (/^[pP]./.test(rest)) return property(rest.slice(1).replace(/[{}]/g, ''), rest.startsWith('P'));
  if (rest.startsWith('x{')) return `\\u${rest.slice(1)}`;
  if (/^0./.test(rest)) return literal(String.fromCharCode(parseInt(rest, 8)), false);
  if (/^(?:[bBdDsSwWtnrf]$|[xuck].)/.test(rest)) return token;
  const translated = ESCAPES[rest];
  if (translated !== undefined) return translated;
  if (/[a-zA-Z\d]/.test(rest)) throw new SyntaxError(`${token} is not an escape`);
  return literal(rest, false);
}

function property(name: string, negated: boolean): string {
  const bare = name.replace(/^Is/, '');
  const scripts = /^(Latin|Greek|Cyrillic|Han|Arabic|Hebrew|Hiragana|Katakana|Hangul|Thai)$/;
  const members = Object.hasOwn(POSIX_CLASSES, name) ? POSIX_CLASSES[name] : undefined;
  return `[${negated ? '^' : ''}${members ?? `\\p{${scripts.test(bare) ? `Script=${bare}` : bare}}`}]`;
}
