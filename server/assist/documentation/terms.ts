/** What the wiki says of a term. Only what is written counts here, so that no hover waits for reasoning or a query. */
import { keyOf, signaturesOf } from '../../knowledge/compile/signatures';
import type { Interval, Question, QuestionType } from '../../knowledge/model';
import { describedTermsOf } from '../../knowledge/properties';
import { assertedChunksOf, positionsIn } from '../../ontology/asserted';
import { prefixesOf } from '../../ontology/prefixes';
import { isBlank, isLiteral, literalParts, RDF, RDFS, showTerm, SKOS } from '../../ontology/rdf';
import { terminologyOf } from '../../ontology/terminology';
import { unique } from '../../runtime/collections';
import { termDefinitions } from '../../symbols/definitions';
import type { SymbolOf } from '../../symbols/symbol';
import type { Wiki } from '../../wiki/memo/query';
import { fact, shortened, type Documentation, type Paragraph } from './documentation';

export const QUESTION_TYPES: Readonly<Record<QuestionType, string>> = {
  oc: 'one choice',
  mc: 'several choices',
  yn: 'yes or no',
  num: 'number',
  date: 'date',
  text: 'text',
  info: 'information only',
};

function texts(all: readonly (string | undefined)[]): Paragraph[] {
  return all.flatMap((text) => (text ? { text: shortened(text, 500) } : []));
}

export function describeKnowledgeTerm(wiki: Wiki, symbol: SymbolOf<'term'>): Documentation {
  const [definition] = termDefinitions(wiki, symbol);
  if (!definition) return [];
  const { name, localName, kind } = definition;
  const terms = describedTermsOf(wiki, symbol.compiler);
  const fold = (text: string): string => keyOf(text, terms.caseSensitive);
  const owner = signaturesOf(wiki, symbol.compiler).get(fold(localName ? name.slice(0, -localName.length - 1) : name));
  if (!owner) return [];
  const question = terms.questions.get(owner.name);
  if (localName !== undefined) {
    const choice = question?.choices.find((one) => fold(one.name) === fold(localName));
    return [{ title: localName, note: `${kind} of ${owner.name}` }, ...texts([choice?.prompt, choice?.description])];
  }
  if (owner.kind === 'flowchart') {
    const nodes = [...fact('Start nodes', [...owner.start.values()]), ...fact('Exit nodes', [...owner.exit.values()])];
    return [{ title: owner.name, note: kind }, ...nodes];
  }
  const term = question ?? terms.solutions.get(owner.name) ?? terms.questionnaires.get(owner.name);
  const hasParent = (parent: string): boolean =>
    (terms.questionnaires.get(parent) ?? terms.solutions.get(parent))?.parents.length !== 0;
  return [
    { title: owner.name, note: question ? noteOn(question) : kind },
    ...texts([term?.prompt, term?.description]),
    ...fact('Choices', question?.choices.map((choice) => choice.name) ?? []),
    ...fact('Range', [question?.range && intervalText(question.range)]),
    ...fact('Unit', [question?.unit]),
    ...fact('Below', term?.parents.filter(hasParent) ?? []),
    ...fact(question ? 'Follow-up questions' : 'Holds', term?.children ?? []),
  ];
}

function noteOn({ abstract, type }: Question): string {
  return `${abstract ? 'abstract ' : ''}question, ${QUESTION_TYPES[type]}`;
}

function intervalText({ min, max, minOpen, maxOpen }: Interval): string {
  return `${minOpen ? ']' : '['}${min} ${max}${maxOpen ? '[' : ']'}`;
}

const LABELS = [`${RDFS}label`, `${SKOS}prefLabel`, `${SKOS}altLabel`];
const DEFINITIONS = [`${SKOS}definition`, `${RDFS}comment`];
const RELATIONS = {
  Type: `${RDF}type`,
  'Subclass of': `${RDFS}subClassOf`,
  'Subproperty of': `${RDFS}subPropertyOf`,
  Domain: `${RDFS}domain`,
  Range: `${RDFS}range`,
};

export function describeOntologyTerm(wiki: Wiki, symbol: SymbolOf<'term'>): Documentation {
  const { compiler, key: iri } = symbol;
  const term = terminologyOf(wiki, compiler).termAt(iri);
  if (!term) return [];
  const prefixes = prefixesOf(wiki, compiler);
  const statements = assertedChunksOf(wiki, compiler).flatMap((chunk) =>
    positionsIn(chunk, iri).map((position) => chunk.triples[position]),
  );
  const valuesOf = (...predicates: string[]): string[] =>
    unique(statements.flatMap((one) => (one && predicates.includes(one[1]) && !isBlank(one[2]) ? one[2] : [])));
  const show = (value: string): string => {
    if (!isLiteral(value)) return showTerm(prefixes, value);
    const { text, language } = literalParts(value);
    return language ? `${text} (${language})` : text;
  };
  return [
    { title: `${term.prefix}:${term.local}`, note: termDefinitions(wiki, symbol)[0]?.kind ?? 'term' },
    ...texts(
      valuesOf(...DEFINITIONS)
        .slice(0, 3)
        .map(show),
    ),
    ...fact('Labels', valuesOf(...LABELS).map(show)),
    ...Object.entries(RELATIONS).flatMap(([label, predicate]) => fact(label, valuesOf(predicate).map(show))),
    ...fact('IRI', [iri]),
  ];
}
