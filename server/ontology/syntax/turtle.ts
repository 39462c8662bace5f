/** KnowWE's Turtle, and what people paste into it from the standard one. */
import { MAX_NESTING } from '../../markup/codes';
import { problem } from '../../markup/problem';
import { subSlice, type Slice, type Span } from '../../markup/text';
import { quoted } from '../../runtime/words';
import { ontologyCodes } from '../codes';
import { RDF } from '../rdf';
import { LANGUAGE, literalAt, numberType, stringValue, typed } from './literals';
import { isIriText, noteDefinitions, parseBracketed, parseName } from './names';
import { iriAt, type Blank, type Literal, type Node, type Reading, type Resource } from './reading';
import { Scanner } from './scanner';

const DIRECTIVE = /@(?:prefix|base)\b|(?:prefix|base)(?=\s+(?:[^\s:]*:\s*)?<[^<>\n]*>[^\S\n]*(?:$|\n|#))/iy;
const LANGUAGE_TAG = new RegExp(`@${LANGUAGE.source}`, 'y');
/** Where KnowWE shows the existing values. It states nothing. */
const VALUE_SLOT = /\?(?:@[\w-]+)?(?=$|[\s,;.\]])/y;
const ENDS = new Set(['', '.', ';', ',', ']', ')']);

class Fault extends Error {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message);
  }
}

export class TurtleParser {
  private readonly scanner: Scanner;
  private readonly labels = new Map<string, { node: Blank; statement: number }>();
  private statements = 0;
  /** Of the whole statement, which nested predicates define too. */
  private subject?: Node;
  private depth = 0;
  private base?: string;
  /** A directive shows that the text is standard Turtle, which decides where the two dialects contradict each other. */
  private isStandard = false;

  constructor(
    source: Slice,
    private readonly reading: Reading,
  ) {
    this.scanner = new Scanner(source, reading);
  }

  readStatements(): void {
    while (this.scanner.peek() !== '') {
      if (!this.attempt(() => this.statement())) this.scanner.skipStatement();
    }
  }

  /** The whole text as objects with commas between them. */
  readObjects(): Node[] {
    const objects: Node[] = [];
    this.attempt(() => {
      this.objects((object) => objects.push(object));
      if (this.scanner.peek() !== '') throw this.expected('a comma');
    });
    return objects;
  }

  /** The whole text as one subject or predicate. */
  readSingle(role: 'subject' | 'predicate'): Node | undefined {
    let node: Node | undefined;
    this.attempt(() => {
      const read = role === 'subject' ? this.subjectNode() : this.predicate();
      if (this.scanner.peek() !== '') throw this.expected(`one ${role} only`);
      node = read;
    });
    return node;
  }

  private attempt(read: () => void): boolean {
    try {
      read();
      return true;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.reading.error(error.span, error.message);
      return false;
    }
  }

  private expected(what: string): Fault {
    const token = this.scanner.upcoming();
    return new Fault(token, `Expected ${what}, but found ${/^["']/.test(token.text) ? 'a text' : quoted(token.text)}.`);
  }

  private statement(): void {
    const { scanner } = this;
    this.statements++;
    this.depth = 0;
    this.subject = undefined;
    const indentation = scanner.indentation();
    const keyword = scanner.take(DIRECTIVE);
    if (keyword) return this.directive(keyword);
    const isBracketed = scanner.peek() === '[';
    const subject = (this.subject = this.subjectNode());
    if (!ENDS.has(scanner.peek())) this.properties(subject);
    else if (!isBracketed) throw new Fault(subject, 'This subject has no predicate and object.');

    // A forgotten mark at a line's end spoils nothing else: the indentation tells which one it was.
    while (!ENDS.has(scanner.peek()) && scanner.onNewLine) {
      const goesOn = scanner.indentation() > indentation;
      const { span, message } = this.expected(`"${goesOn ? ';' : '.'}" at the end of the line above`);
      this.reading.error(span, message);
      if (!goesOn) return;
      this.properties(subject);
    }
    const dot = scanner.takeMark('.');
    if (!dot && scanner.peek() !== '') throw this.expected('".", ";" or ","');
    if (dot && scanner.peek() !== '' && !scanner.onNewLine)
      this.reading.notOnServer(dot, 'On a KnowWE server a statement ends only at a dot that is last on its line.');
  }

  private directive(keyword: Slice): void {
    const { scanner, reading } = this;
    const isPrefix = /prefix/i.test(keyword.text);
    this.isStandard = true;
    scanner.peek();
    const label = isPrefix ? scanner.take(/(?:\p{L}[\p{L}\p{N}_.-]*)?:/uy) : undefined;
    if ((isPrefix && !label) || scanner.peek() !== '<')
      throw new Fault(keyword, `Write ${keyword.text} ${isPrefix ? 'name: ' : ''}<IRI> here.`);
    const token = scanner.takeWord(true);
    const namespace = this.absolute(token);
    if (namespace === undefined) throw new Fault(token, `${quoted(token.text)} is not a full IRI in angle brackets.`);
    if (label) reading.prefixes.push({ prefix: subSlice(label, 0, -1), namespace });
    else this.base = namespace;
    scanner.takeMark('.');
    reading.notOnServer(
      keyword,
      isPrefix
        ? 'A KnowWE server ignores prefixes that are declared here. Declare them in %%Namespace.'
        : 'A KnowWE server knows no base IRI.',
    );
  }

  private absolute({ text }: Slice): string | undefined {
    if (!text.endsWith('>') || /\s/.test(text)) return undefined;
    const inside = text.slice(1, -1);
    if (isIriText(inside)) return inside;
    const resolved = URL.canParse(inside, this.base) ? new URL(inside, this.base).href : '';
    return isIriText(resolved) ? resolved : undefined;
  }

  private subjectNode(): Node {
    if (ENDS.has(this.scanner.peek())) throw this.expected('a subject');
    const node = this.node(false);
    if (node.type === 'literal') throw new Fault(node, 'A literal cannot be a subject.');
    return node;
  }

  private predicate(): Resource {
    if (ENDS.has(this.scanner.peek())) throw this.expected('a predicate');
    const keyword = this.scanner.take(/a(?=$|[\s<[("])/y);
    const node = keyword ? iriAt(keyword, `${RDF}type`) : this.node(false);
    if (node.type === 'literal' || node.type === 'blank') throw new Fault(node, 'A predicate must be a name.');
    return node;
  }

  private properties(subject: Node): void {
    const { scanner, reading } = this;
    do {
      const predicate = this.predicate();
      // A type inside brackets defines the statement's subject too, but does not say what that is.
      if (this.subject) noteDefinitions(reading, this.subject, predicate);
      if (ENDS.has(scanner.peek())) throw new Fault(predicate, 'This predicate has no object.');
      this.objects((object) => {
        noteDefinitions(reading, subject, predicate, object);
        if (this.isStandard || !isRdf(object, 'nil') || isRdf(predicate, 'rest'))
          reading.state(subject, predicate, object);
      });
      if (scanner.peek() !== ';') return;
      while (scanner.takeMark(';'));
    } while (!ENDS.has(scanner.peek()));
  }

  private objects(found: (object: Node) => void): void {
    const { scanner } = this;
    for (;;) {
      scanner.peek();
      if (!scanner.take(VALUE_SLOT)) found(this.node(true));
      const comma = scanner.takeMark(',');
      if (!comma) return;
      if (scanner.peek() === '') throw new Fault(comma, 'An object is missing after this comma.');
    }
  }

  private node(mayEndStatement: boolean): Node {
    const { scanner } = this;
    const first = scanner.peek();
    if (first === '"' || first === "'") return this.string();
    const opener = scanner.takeMark('[') ?? scanner.takeMark('(');
    if (opener) return this.nested(opener);
    const word = scanner.takeWord(mayEndStatement);
    if (word.text === '') throw this.expected('a name or a value');
    if (word.text.startsWith('_:')) return this.labelled(word);
    const datatype = word.text === 'true' || word.text === 'false' ? 'boolean' : numberType(word.text);
    return datatype ? typed(literalAt(word, word.text), datatype) : this.resource(word);
  }

  private resource(word: Slice): Resource {
    if (word.text.startsWith('<')) {
      const standard = this.isStandard ? this.absolute(word) : undefined;
      const resource = standard === undefined ? parseBracketed(word) : iriAt(word, standard);
      if (resource) return this.reading.mention(resource);
      const advice = word.text.endsWith('>') ? 'is neither a full IRI nor a prefixed name' : 'has no closing ">"';
      throw new Fault(word, `${quoted(word.text)} ${advice}.`);
    }
    const name = parseName(word);
    if (!name) throw new Fault(word, `${quoted(word.text)} is not a name.`);
    if (name.local.text === '' && !this.isStandard) throw new Fault(word, 'A name is missing after the colon.');
    const isEncoded = this.isStandard && name.spelling === 'bare' && /%[\da-f]{2}/i.test(name.local.text);
    const local = this.isStandard ? { ...name.local, text: name.local.text.replace(/\\(.)/g, '$1') } : name.local;
    return this.reading.mention({ ...name, local, spelling: isEncoded ? 'url-encoded' : name.spelling });
  }

  private string(): Literal {
    const { scanner, reading } = this;
    const token = scanner.takeString();
    if (!token) throw new Fault(scanner.upcoming(), 'This text has no closing quote.');
    const text = stringValue(token, reading);
    const tag = scanner.take(LANGUAGE_TAG);
    if (tag) return literalAt({ start: token.start, end: tag.end }, text, tag.text.slice(1));
    const carets = scanner.take(/\^\^/y);
    if (!carets) return literalAt(token, text);
    const word = scanner.takeWord(true);
    if (word.text === '') throw new Fault(carets, 'A datatype is missing after "^^".');
    const datatype = this.resource(word);
    if (!word.text.startsWith('xsd:'))
      reading.notOnServer(word, 'A KnowWE server takes only datatypes that are written xsd:name.');
    return { ...literalAt({ start: token.start, end: word.end }, text), datatype };
  }

  private labelled(word: Slice): Blank {
    const known = this.labels.get(word.text);
    const isSame = known && (known.statement === this.statements || this.isStandard);
    if (known && known.statement !== this.statements) {
      const scope = 'a label holds within one statement, so this is another node than the one above.';
      if (isSame) this.reading.notOnServer(word, `On a KnowWE server ${scope}`);
      else this.reading.problems.push(problem(ontologyCodes.blankLabel, word, `In KnowWE's Turtle ${scope}`));
    }
    const node = isSame ? { ...known.node, start: word.start, end: word.end } : this.reading.blank(word);
    this.labels.set(word.text, { node, statement: this.statements });
    return node;
  }

  private nested(opener: Slice): Node {
    const { scanner } = this;
    if (++this.depth > MAX_NESTING) throw new Fault(opener, `This is nested more than ${MAX_NESTING} deep.`);
    const isList = opener.text === '(';
    const node = isList ? this.list(opener) : this.reading.blank(opener);
    if (!isList && !ENDS.has(scanner.peek())) this.properties(node);
    const closer = isList ? ')' : ']';
    if (!scanner.takeMark(closer)) {
      const isOver = scanner.peek() === '' || scanner.peek() === '.';
      throw isOver ? new Fault(opener, `This "${opener.text}" has no "${closer}".`) : this.expected(`"${closer}"`);
    }
    this.depth--;
    return node;
  }

  private list(opener: Slice): Node {
    const { reading } = this;
    const rdf = (name: string): Node => iriAt(opener, RDF + name);
    if (this.isStandard && this.scanner.peek() === ')') return rdf('nil');
    const head = reading.blank(opener);
    let last: Blank | undefined;
    while (!ENDS.has(this.scanner.peek())) {
      const item = this.node(true);
      const cell = last ? reading.blank(item) : head;
      if (last) reading.state(last, rdf('rest'), cell);
      reading.state(cell, rdf('first'), item);
      last = cell;
    }
    reading.state(last ?? head, rdf('rest'), rdf('nil'));
    return head;
  }
}

function isRdf(node: Node, local: string): boolean {
  return node.type === 'name' ? node.prefix === 'rdf' && node.local.text === local : false;
}
