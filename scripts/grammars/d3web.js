// The knowledge markups. This grammar is a library: the wiki grammar includes one entry for each kind of block.
import { anyOf, include, longString, number, parts, quoted, re, slashComment, token, within } from './rules.js';

const string = quoted('"');
const name = re`"(?:\\.|[^"\\])*"`;
const states = anyOf(`established suggested unclear excluded confirmed rejected known unknown
  etabliert wahrscheinlich unklar ausgeschlossen bestätigt abgelehnt`);
const calls = anyOf('KNOWN UNKNOWN BEKANNT UNBEKANNT NOT NICHT INSTANT SOFORT ALWAYS IMMER CALL IS_ACTIVE PROCESSED');
const score = token(re`(?<=[=(]|[=(]\s)(?:[PN][1-7]x?|ESTABLISHED|SUGGESTED|EXCLUDED)\b`, 'constant.language.score');
const dashes = token(re`^\s*-+`, 'keyword.control.depth');
const prompt = parts(re`(~)\s*(${name}|(?:(?!\s//)[^\[<{(])*)`, 'keyword.operator', 'string.unquoted.prompt');
const expression = include('#expression');
const lineStart = re`(?:^|(?<=-))\s*`;

export const d3web = {
  scopeName: 'source.d3web.knowwe',
  patterns: [expression],
  repository: {
    expression: within(
      slashComment,
      string,
      token(re`\b${calls}(?=\[)`, 'support.function'),
      token(re`\beval(?=\()`, 'support.function'),
      token(re`\b(?:AND|UND|OR|ODER|NOT|NICHT)\b`, 'keyword.other.logical'),
      score,
      token(re`(?i)(?<=[=(]|[=(]\s)${states}\b`, 'constant.language'),
      token(re`(?<==|=\s)/.*?/(?=\s|\)|$)`, 'string.regexp'),
      number,
      token(re`[<>!=]=|[<>=&|!]|(?<=\s)[-+*/](?=\s)`, 'keyword.operator'),
    ),
    rules: within(
      token(re`\b(?:IF|THEN|ELSE|EXCEPT|UNKNOWN|WENN|DANN|ANSONSTEN|AUSSER|UNBEKANNT)\b(?!\[)`, 'keyword.control'),
      expression,
    ),
    questions: within(
      slashComment,
      dashes,
      token(
        re`^\s*(?![-\s]|//)(?:${name}|(?:(?!\s//)[^"\[#~\n])+)(?=\s*(?:[#~]|//|$))`,
        'entity.name.type.questionnaire',
      ),
      token(re`${lineStart}(?![-\s]|//)(?:${name}|[^"\[~\n]+)\s*(?=\[[A-Za-z]+\])`, 'entity.name.function.question'),
      token(re`(?i)\[(?:oc|mc|yn|jn|num|date|text|info)\]`, 'storage.type'),
      token(re`(?i)<abstra[ck]t>|&REF\b`, 'storage.modifier'),
      token(re`\{[^}]*\}`, 'support.type.unit'),
      token(re`#\d+`, 'constant.numeric'),
      prompt,
      string,
      score,
      number,
      token('[<>]=?|=', 'keyword.operator'),
    ),
    solutions: within(
      slashComment,
      dashes,
      parts(re`(~)((?:(?!\s//).)*)`, 'keyword.operator', 'string.unquoted.prompt'),
      token(re`${name}|[^\s~](?:(?!\s//)[^~\n])*`, 'entity.name.type.solution'),
    ),
    'covering-list': within(
      token(re`^\s*(?!//)(?:${name}|[^"{}=\n])+(?=\{)`, 'entity.name.type.solution'),
      token(re`\[(?:!|\+\+|--|\d+(?:\.\d+)?)\]`, 'storage.modifier.weight'),
      expression,
    ),
    properties: within(
      slashComment,
      longString,
      parts(
        re`^\s*((?:${name}|[^".=])+)((?:\.\w+)+)\s*(=)\s*([^"\s].*)?`,
        'entity.name.function.term',
        'variable.other.property',
        'keyword.operator',
        'string.unquoted',
      ),
      string,
    ),
  },
};
