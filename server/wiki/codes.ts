import { code, type Code } from '../markup/problem';
import { extensionPoint } from './registry';

export const codesPoint = extensionPoint<Code>('diagnostic-code');

export const wikiCodes = {
  invalidSettings: code(
    'settings/invalid',
    'error',
    '`knowci.json` is not valid JSON, or a setting is unknown or has a wrong value. The other settings still hold.',
  ),
  tooLarge: code('file/too-large', 'error', 'The file is past the size limit and is not read.'),
  unreadable: code('file/unreadable', 'error', 'The file cannot be read, or is a link that leaves the wiki folder.'),
  binary: code('file/binary', 'error', 'A page file does not hold text.'),
  mixedEncoding: code(
    'file/mixed-encoding',
    'warning',
    'The file is partly UTF-8 and partly not, so some letters are misread.',
  ),
  nameClash: code(
    'file/name-clash',
    'warning',
    'Two files give the same page name, or names that differ only in letter case.',
  ),
  internal: code('internal/error', 'error', 'A check could not finish, so the page or block is not known to be sound.'),

  missingPage: code('link/missing-page', 'warning', 'A link, alias or plugin names a page that does not exist.'),
  missingHeading: code('link/missing-heading', 'warning', 'The page exists, but has no such heading.'),
  missingAttachment: code('link/missing-attachment', 'warning', 'A link or image names a file that is not attached.'),
  missingFootnote: code(
    'link/missing-footnote',
    'warning',
    '`[1]` refers to a footnote that the page does not define with `[#1]`.',
  ),
  duplicateFootnote: code('link/duplicate-footnote', 'warning', 'The page defines a footnote twice.'),
  headingAsFootnote: code(
    'link/heading-as-footnote',
    'warning',
    '`[#Heading]` defines a footnote. A link to a heading needs the page name.',
  ),
  aliasLoop: code(
    'link/alias-loop',
    'warning',
    "The page's alias leads back to the page, or through more than 50 others, so readers never arrive.",
  ),
  unknownInterWiki: code(
    'link/unknown-interwiki',
    'warning',
    'The prefix before the colon is neither a URL scheme nor listed under `interWiki`.',
  ),

  unknownPlugin: code(
    'plugin/unknown',
    'warning',
    'Neither JSPWiki nor KnowWE ships a plugin or handler of this name.',
  ),
  missingParameter: code('plugin/missing-parameter', 'error', 'A plugin lacks a parameter that it needs.'),
  unknownVariable: code('variable/unknown', 'warning', 'A variable is neither built in nor set on the page.'),
  invalidAccessRule: code('access/invalid', 'error', 'An access rule has an unknown action, or names nobody.'),
  deny: code('access/deny', 'warning', 'A server reads `DENY` like `ALLOW`, so the rule grants access.'),

  deprecatedMarkup: code('markup/deprecated', 'warning', 'The markup still works, but has a successor.'),
  unknownAnnotation: code('annotation/unknown', 'error', 'The markup has no annotation of this name.'),
  missingAnnotation: code('annotation/missing', 'error', 'The block lacks a mandatory annotation.'),
  invalidAnnotation: code('annotation/invalid', 'error', "An annotation's value is empty, or not one that it takes."),
  deprecatedAnnotation: code('annotation/deprecated', 'warning', 'The annotation is accepted, but outdated.'),
  repeatedAnnotation: code('annotation/repeated', 'information', 'Only the first value of this annotation counts.'),

  invalidPackage: code('package/invalid', 'error', 'A package name, rule or pattern cannot be read.'),
  unusedPackage: code(
    'package/unused',
    'warning',
    'No knowledge base or ontology compiles the package, so its blocks have no effect.',
  ),
  emptyPackage: code('package/empty', 'warning', 'A knowledge base or ontology uses a package that holds no blocks.'),
  duplicateCompiler: code(
    'package/duplicate-compiler',
    'error',
    'Two knowledge bases, or two ontologies, have the same name.',
  ),
  undefinedTerm: code('term/undefined', 'error', 'No block in the compiled packages defines this term.'),

  pluralLink: code(
    'portability/plural-link',
    'hint',
    'The link resolves only on a server that matches plurals. Set `matchPlurals` to say whether yours does.',
  ),
  literalName: code(
    'portability/page-name',
    'hint',
    'The page exists, but a server changes the name in the link before it looks, and misses it.',
  ),
  encoding: code(
    'portability/encoding',
    'hint',
    'The file is not in the encoding that `knowci.json` names for the server.',
  ),
  legacy: code('portability/legacy', 'hint', "An old form that works here, but no longer on today's KnowWE."),
  extension: code(
    'portability/extension',
    'hint',
    'A form that works here, but that a KnowWE server rejects or ignores.',
  ),
};
