/** The parsers that take a text and need no wiki. The fuzz tests and the benchmark of long runs share this list. */
import { readTestLine } from '../../server/ci/dashboards/test-line';
import { cssFaults } from '../../server/ci/tests/health/css-syntax';
import { parseDuration } from '../../server/knowledge/cases/times';
import { parseXml, XmlError } from '../../server/knowledge/cases/xml';
import { PackageRuleError, parsePackageRule } from '../../server/markup/package-rule';
import { sliceAt } from '../../server/markup/text';
import { parseTimeout } from '../../server/ontology/sparql/timeout';
import { highlighted } from '../../server/render/document/highlight';
import { safeCss } from '../../server/render/graphs/safe-css';
import { formatJavaDate } from '../../server/render/wiki-plugins/java-date';
import { Pattern, PatternTooSlow } from '../../server/runtime/pattern';
import { cleanName, decodeName, encodeName, pluralTwin, wikify } from '../../server/wiki/names';
import { parseProperties } from '../../server/wiki/properties';

const refusing = (Refusal: new (...given: never[]) => Error, parse: (text: string) => unknown) => (text: string) => {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
};

const pieces = (list: string) => [...list.split(' '), ' ', '\n'];
const CSS = pieces('a{ } ( " /* \\ ; : , @media url( a:b; [ a');

export const SMALL_PARSERS: [name: string, parse: (text: string) => unknown, pieces: string[]][] = [
  [
    'package rule',
    refusing(PackageRuleError, (text) => parsePackageRule(sliceAt(0, text))),
    [...pieces('( ) " ! & | a'), 'NOT ', 'a OR '],
  ],
  ['test line', (text) => readTestLine(sliceAt(0, text)), [...pieces('" // a : ignore'), 'a ', 'a\n', '\nignore: a']],
  [
    'regular expression',
    refusing(PatternTooSlow, (text) => Pattern.problemWith(text) ?? new Pattern(text).occursIn('a1')),
    pieces('( ) (? (?i) (?x) (?> [ [^ ] \\ \\Q \\p{ \\1 && { {1, } * ++ a? | # - a'),
  ],
  ['duration', (text) => [parseDuration(text), parseTimeout(text)], pieces('1 1s - . min ms')],
  ['date format', (text) => formatJavaDate(new Date(0), text), pieces("' y M E z Z X a S")],
  [
    'page name',
    (text) => [decodeName, encodeName, cleanName, wikify, pluralTwin].map((form) => form(text)),
    pieces('% %C3 %u + . a ä \ud83d'),
  ],
  ['properties file', parseProperties, [...pieces('\\ \\u = : # a'), 'a\\\n']],
  ['XML', refusing(XmlError, parseXml), [...pieces('<a> </a> <a b=" " & &#0; <!-- <![CDATA[ />'), ' b="c"']],
  ['style sheet', (text) => cssFaults(text, 'sheet'), CSS],
  ['inline style', (text) => cssFaults(text, 'declarations'), CSS],
  ['graph design', safeCss, CSS],
  ['highlighted code', highlighted, pieces('" \' /* // # <!-- \\ 1 a')],
];
