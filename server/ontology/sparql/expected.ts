/** Reads the table of an `%%ExpectedSparqlResult`. */
import { problem, type Problem } from '../../markup/problem';
import { readTable } from '../../markup/table';
import { sliceAt, split, trimmed, type Slice, type Span } from '../../markup/text';
import { unique } from '../../runtime/collections';
import { quoted } from '../../runtime/words';
import { blockOf, type BlockId } from '../../wiki/blocks';
import { ontologiesOfBlock } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import type { PlacedProblem } from '../../wiki/places';
import { lookUpName, prefixesOf, type NameLookUp } from '../ontology';
import { literal, XSD, type RdfTerm } from '../rdf';
import { unescaped } from '../syntax/literals';
import type { Row } from './answer';
import { problemsOfNames } from './check';
import { sparqlCodes } from './codes';
import { checkQueryReference, nameAnnotation, queriesNamed } from './queries';

/** Stands for every blank node, since their labels mean nothing. */
export const ANY_BLANK = '_:';

const BASE_PLACEHOLDER = 'http://valid_dummy_base_url/';
const AFTER_LITERAL = /^(?:@([A-Za-z][\w-]*)|\^\^(\S+))?$/;
const UNBOUND = /^(?:-*|UNDEF|null)$/i;
const BARE_VALUES = [
  [/^[+-]?\d+$/, 'integer'],
  [/^[+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?$/i, 'double'],
  [/^(?:true|false)$/, 'boolean'],
] as const;

export interface ExpectedRow extends Span {
  readonly cells: Row;
}

class ExpectedTable {
  readonly rows: ExpectedRow[] = [];
  readonly names: NameLookUp[] = [];
  readonly problems: Problem[] = [];

  constructor(
    private readonly wiki: Wiki,
    private readonly ontology: BlockId,
    content: Slice,
  ) {
    for (const line of split(content, '\n').map(trimmed))
      if (!/^(?:$|\||\/\/|%%|\/%)/.test(line.text))
        this.problems.push(
          problem(sparqlCodes.expectedCell, line, 'This line is not read: a table row starts with |.'),
        );
    for (const { start, end, cells } of readTable(content)) {
      const read = cells.some(({ header, text }) => !header || /["<:]/.test(text));
      if (read) this.rows.push({ start, end, cells: cells.map((cell) => this.termIn(cell)) });
      else this.differsOnServer({ start, end }, 'A KnowWE server expects no header row here.');
    }
  }

  private termIn(cell: Slice): RdfTerm | undefined {
    const { text } = cell;
    if (UNBOUND.test(text)) return undefined;
    const closer = /^["']/.test(text) ? text.lastIndexOf(text.charAt(0)) : 0;
    const suffix = closer > 0 ? AFTER_LITERAL.exec(text.slice(closer + 1)) : null;
    if (suffix) {
      const [, language, type] = suffix;
      const datatype = type && this.iriIn(sliceAt(cell.end - type.length, type));
      return literal({ text: unescaped(text.slice(1, closer)), language, datatype });
    }
    if (/^(?:\[\s*\]|_:\S+)$/.test(text)) {
      this.differsOnServer(cell, 'A KnowWE server reads a blank node here as an unbound value.');
      return ANY_BLANK;
    }
    if (/^(?:<\S+>|[^\s:]*:(?:\S+|"[^"]+"))$/.test(text)) return this.iriIn(cell);
    const bareType = BARE_VALUES.find(([pattern]) => pattern.test(text))?.[1];
    if (bareType) {
      const portable = `"${text}"^^xsd:${bareType}`;
      this.differsOnServer(cell, `A KnowWE server reads this as an unbound value. Write ${portable}.`, portable);
      return literal({ text, datatype: XSD + bareType });
    }
    const message = `${quoted(text)} stands for an unbound value. Give a term its prefix, and put text in quotes.`;
    this.problems.push(problem(sparqlCodes.expectedCell, cell, message));
    return undefined;
  }

  private iriIn(written: Slice): string {
    if (written.text.startsWith(`<${BASE_PLACEHOLDER}`)) {
      const base =
        prefixesOf(this.wiki, this.ontology)
          .get('lns')
          ?.replace(/Wiki\.jsp\?page=$/, '') ?? '';
      return base + written.text.slice(BASE_PLACEHOLDER.length + 1, -1);
    }
    const encoded = /%[\dA-F]{2}|\+/i.test(written.text);
    const name = lookUpName(this.wiki, this.ontology, written, { encoded });
    this.names.push(name);
    return name.iri ?? written.text;
  }

  private differsOnServer(span: Span, message: string, replacement?: string): void {
    this.problems.push(problem(sparqlCodes.expectedOnServer, span, message, replacement));
  }
}

/** Its names mean what they do in the ontology that the query runs on. */
export function expectedTableOf(wiki: Wiki, id: BlockId, ontology: BlockId): ExpectedTable {
  return new ExpectedTable(wiki, ontology, blockOf(wiki, id).content);
}

export function queriesOfExpected(wiki: Wiki, id: BlockId): readonly BlockId[] {
  return queriesNamed(wiki, nameAnnotation(wiki, id, 'sparql')?.text ?? '');
}

export function checkExpected(wiki: Wiki, id: BlockId): PlacedProblem[] {
  const queryName = nameAnnotation(wiki, id, 'sparql');
  const ontologies = unique(queriesOfExpected(wiki, id).flatMap((query) => ontologiesOfBlock(wiki, query)));
  return [
    ...(queryName ? checkQueryReference(wiki, queryName) : []),
    ...(ontologies[0] ? expectedTableOf(wiki, id, ontologies[0]).problems : []),
    ...problemsOfNames(ontologies, (ontology) => expectedTableOf(wiki, id, ontology).names),
  ];
}
