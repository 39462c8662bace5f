// KnowWE's %% blocks. Content and annotations are `while` rules: those are checked first on each line and close all
// that is open inside them, so no string, comment or embedded language can run past its block.
import { d3web } from './d3web.js';
import { sparql, turtle } from './rdf.js';
import { anyOf, captures, include, number, parts, re, slashComment, token, within } from './rules.js';

/** @typedef {import('./rules.js').Rule} Rule */

const marker = 'keyword.control';
const markupName = 'keyword.control.markup markup.bold';
const annotationName = 'entity.other.attribute-name';
const text = include('#text');
const terms = include(`${turtle.scopeName}#terms`);
const plainString = token('"[^"]*"', 'string.quoted.double');

/** @param {string} entry */
const knowledge = (entry) => include(`${d3web.scopeName}#${entry}`);

/** @param {Rule} cells */
const table = (cells) => [
  parts(re`(\|\|)([^|]*)`, marker, { name: 'markup.bold', patterns: [cells] }),
  parts(re`(\|)((?:"[^"]*"|[^|])*)`, marker, within(cells)),
];

/** @type {{ names: string, patterns: Rule[], language?: string }[]} */
const kinds = [
  { names: 'Question Questionnaire QuestionTree', patterns: [knowledge('questions')] },
  { names: 'Solution', patterns: [knowledge('solutions')] },
  { names: 'Rule', patterns: [knowledge('rules')] },
  { names: 'CoveringList TestSuite', patterns: [knowledge('covering-list')] },
  { names: 'TestCase', patterns: [knowledge('expression')] },
  { names: 'Property', patterns: [knowledge('properties')] },
  { names: 'RuleTable AbstractionTable PropertyTable TestCaseTable', patterns: table(knowledge('expression')) },
  { names: 'DiaFlux plugin-config', language: 'xml', patterns: [include('text.xml')] },
  { names: 'CITest', language: 'javascript', patterns: [include('source.js')] },
  { names: 'Turtle TurtlePimped', language: 'turtle', patterns: [include(turtle.scopeName)] },
  {
    names: 'Sparql SparqlConsole SparqlConstruct SparqlVisualization SparqlVis',
    language: 'sparql',
    patterns: [include(sparql.scopeName)],
  },
  { names: 'Class Individual ObjectProperty Relation', patterns: [slashComment, terms] },
  {
    names: 'ClassHierarchy',
    patterns: [slashComment, token(re`^\s*-+`, marker), plainString, token(re`\{[^}]*\}`, 'string.unquoted')],
  },
  { names: 'OntologyTable HierarchyTable ExpectedSparqlResult', patterns: table(terms) },
  {
    names: 'Namespace',
    patterns: [parts(re`(\p{L}[\w.-]*:?)\s+(\S+)`, 'entity.name.namespace', 'string.other.link')],
  },
  {
    names: 'Include',
    patterns: [slashComment, token(re`^\s*[#*-]+`, marker), include('#inline')],
  },
  {
    names: 'Package Compile KnowledgeBase Ontology tags status',
    patterns: [token(re`\b(?:AND|OR|NOT)\b`, 'keyword.other.logical'), token(re`[^\s(),;]+`, 'entity.name.type')],
  },
  {
    names: `Table Description Resource Image LinkArticles Attachment AttachmentUpdater InterWikiImport
      CIDashboard CIDaemon CoveringListSettings QuickInterview ShowSolutions TestCaseSTC TestCaseSessionRecord
      TestCasePlayer TestCaseRunner TestSuiteRunner OntologyExcelTable SparqlVisDesign ConceptVisualization Vis
      VisualizationConfig VisConfig MarkupDocumentation TestDocumentation ObjectInfo ObjectInfoLookUp Administration
      ReadOnly ReadOnlyMessage RecentChanges ShowNamespaces RenderKDOM SnapshotControlPanel`,
    patterns: [text],
  },
];

const knownName = `(?i:${anyOf(kinds.map((kind) => kind.names).join(' '))})`;
/** Styles are written in lower case, so a capital letter suggests the markup of a plugin. */
const anyName = re`(?:(?i:Off:)[\w-]+|${knownName}|[A-Z][\w-]*)`;
const restOfOpener = re`[ \t]*[:=]?[ \t]*(//.*)?$`;
const closer = re`\s*(?:/?%|%%)\s*$`;
/** A block that nothing closes stops before the next block or large heading. */
const somethingNew = re`\s*%%(?:(?i:Off:)|${knownName}(?![\w-]))|!!`;

/** @param {string} annotation */
const untilNext = (annotation) => re`^(?!\s*${annotation}|${closer}|${somethingNew})`;

/** @param {string} names @param {string} rest @param {string[]} scopes @param {Rule[]} patterns */
const annotation = (names, rest, scopes, patterns) => ({
  name: 'meta.annotation',
  begin: re`^\s*(@(?i:${names}))(?![\w-])[ \t]*([:=])?[ \t]*${rest}`,
  beginCaptures: captures(annotationName, 'punctuation.separator.key-value', ...scopes),
  while: untilNext(re`@\w`),
  patterns,
});

const value = [
  token(re`(?i)\G(?:true|false)(?=\s*$)`, 'constant.language'),
  token(re`\G\d+(?:\.\d+)?(?:%|[a-z]{1,3})?(?=\s*$)`, 'constant.numeric'),
  token(re`\S.*`, 'string.unquoted'),
];
const testArguments = [
  plainString,
  token(re`\b(?:softTest|true|false)\b`, 'constant.language'),
  { ...number, match: re`(?<!\S)\d+(?:\.\d+)?%?(?!\S)` },
  token(re`[^\s"]+`, 'string.unquoted'),
];

export const blocks = {
  block: {
    name: 'meta.block',
    begin: re`^\s*(%%)(?=${anyName}${restOfOpener})`,
    beginCaptures: captures(marker),
    end: `^(${closer})|^(?=${somethingNew})`,
    endCaptures: captures(marker),
    patterns: [
      { name: 'comment.block.off', begin: re`\G(?i:Off:)`, while: `^(?!${closer}|${somethingNew})` },
      ...[...kinds, { names: re`[\w-]+`, patterns: [text], language: undefined }].map((kind) => ({
        contentName: kind.language && `meta.embedded.block.${kind.language}`,
        begin: re`\G((?i:${anyOf(kind.names)}))${restOfOpener}`,
        beginCaptures: captures(markupName, 'comment.line.double-slash'),
        while: untilNext(kind.language === 'turtle' ? re`@(?!(?:prefix|base)\b)\w` : re`@\w`),
        patterns: kind.patterns,
      })),
      annotation(
        'test|softTest|frozen',
        re`([^\s"]*)`,
        ['entity.name.function.test'],
        [
          parts(re`(?i)^\s*(ignore)(?::|(?=\s))(.*?)(\s//.*)?$`, marker, within(...testArguments), slashComment.name),
          ...testArguments,
        ],
      ),
      annotation('trigger', re`(on[A-Z]\w*)?`, ['support.function.trigger'], testArguments),
      annotation('construct', '', [], [include(sparql.scopeName)]),
      annotation(re`\w[\w-]*`, '', [], value),
    ],
  },
  'one-line-block': within(
    token(re`^\s*%%(?i:Off:).*`, 'comment.line.off'),
    ...kinds.map((kind) =>
      parts(
        re`^\s*(%%)((?i:${anyOf(kind.names)}))[:= \t](?!/)(?!.*\$)(.*?)((?<!\S)@\w.*)?$`,
        marker,
        markupName,
        within(...kind.patterns),
        within(include('#inline-annotation')),
      ),
    ),
  ),
  'inline-annotation': parts(re`(@\w[\w-]*)\s*[:=]?([^@]*)`, annotationName, 'string.unquoted'),
};
