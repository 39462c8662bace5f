// Turtle, in KnowWE's dialect and the standard one, and SPARQL.
import { anyOf, include, longString, number, parts, quoted, re, token } from './rules.js';

const prefix = re`(?<![\w-])((?:\p{L}[\w.-]*)?:)`;
const local = re`"[^"]*"|(?:[\w%+-]|\.(?=\w))*`;

export const turtle = {
  scopeName: 'source.turtle.knowwe',
  patterns: [token(re`(?i)^\s*(?:@prefix|@base|prefix|base)(?=\s)`, 'keyword.control'), include('#terms')],
  repository: {
    terms: {
      patterns: [
        token(re`(?<!\S)#.*`, 'comment.line.number-sign'),
        token(re`<[^\s<>"{}|]*>`, 'constant.other.iri string.other.link'),
        longString,
        quoted('"'),
        { ...quoted("'"), begin: re`(?<!\w)'` },
        token(re`(?<=["'])@[A-Za-z]+(?:[-_]\w+)*|\^\^`, 'storage.modifier'),
        token(re`\b_:[\w-]+`, 'variable.other.blank-node'),
        parts(`${prefix}(${local})`, 'entity.name.namespace', 'entity.name.function.term'),
        token(re`(?<![\w-])a(?![\w-])`, 'keyword.other'),
        token(re`\b(?:true|false)\b`, 'constant.language'),
        number,
        token('[;,.]', 'punctuation.separator'),
      ],
    },
  },
};

const keywords = anyOf(`base prefix select construct describe ask from named where distinct reduced as order by asc desc
  group having limit offset values undef optional union minus graph service silent filter bind not in exists separator
  insert delete data with using load clear drop create`);

export const sparql = {
  scopeName: 'source.sparql.knowwe',
  patterns: [
    token(re`[?$]\w+`, 'variable.other'),
    include(`${turtle.scopeName}#terms`),
    token(re`(?i)\b${keywords}\b`, 'keyword.control'),
    token(re`\b[A-Za-z]\w*(?=\s*\()`, 'support.function'),
    token(re`&&|\|\||[!<>]=?|[=+*/^|?-]`, 'keyword.operator'),
  ],
};
