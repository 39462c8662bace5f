import { aligned, widthOf } from '../../ci/reports/columns';
import { oneLine } from '../../ci/reports/harmless';
import { isBlank, isLiteral, literalParts, showTerm, type Prefixes, type RdfTerm } from '../../ontology/rdf';
import type { Answer, Failure } from '../../ontology/sparql/answer';
import { numberIn } from '../../ontology/sparql/values';
import { counted } from '../../runtime/words';
import type { QueryOptions } from './query';

type Format = (answer: Exclude<Answer, Failure>, prefixes: Prefixes) => string;

const table: Format = (answer, prefixes) => {
  if (answer.kind === 'boolean') return `${String(answer.value)}\n`;
  const show = (term: RdfTerm | undefined): string =>
    term === undefined
      ? ''
      : numberIn(term) === undefined
        ? oneLine(showTerm(prefixes, term))
        : literalParts(term).text;
  const rule = answer.variables.map((name) => '-'.repeat(widthOf(name)));
  const lines = aligned([answer.variables, rule, ...answer.rows.map((row) => row.map(show))]);
  return [...lines.map((cells) => cells.join('  ').trimEnd()), '', counted(answer.rows.length, 'row'), ''].join('\n');
};

const csv: Format = (answer) => {
  if (answer.kind === 'boolean') return `${String(answer.value)}\r\n`;
  return [answer.variables, ...answer.rows.map((row) => row.map(csvField))]
    .map((row) => `${row.join(',')}\r\n`)
    .join('');
};

function csvField(term: RdfTerm = ''): string {
  const value = isLiteral(term) ? literalParts(term).text : term;
  // A spreadsheet would run it as a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) && numberIn(term) === undefined ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const json: Format = (answer) => {
  if (answer.kind === 'boolean') return `${JSON.stringify({ head: {}, boolean: answer.value }, undefined, 2)}\n`;
  const bindings = answer.rows.map((row) =>
    Object.fromEntries(answer.variables.map((name, column) => [name, jsonTerm(row[column])])),
  );
  return `${JSON.stringify({ head: { vars: answer.variables }, results: { bindings } }, undefined, 2)}\n`;
};

function jsonTerm(term: RdfTerm | undefined): object | undefined {
  if (term === undefined) return undefined;
  if (isBlank(term)) return { type: 'bnode', value: term.slice(2) };
  if (!isLiteral(term)) return { type: 'uri', value: term };
  const { text, language, datatype } = literalParts(term);
  return { type: 'literal', value: text, 'xml:lang': language, datatype };
}

export const answerFormats: Record<QueryOptions['format'], Format> = { table, csv, json };
