import { syntaxCodes } from '../markup/codes';
import { checkDirectives } from './checks/directives';
import { checkEncoding, checkNameClash, checkReadable } from './checks/files';
import { checkFootnotes } from './checks/footnotes';
import { checkLinks } from './checks/links';
import { codesPoint, wikiCodes } from './codes';
import { articleChecksPoint } from './diagnostics';
import { markupsPoint } from './markup';
import { generalMarkups } from './markups/general';
import { importMarkups } from './markups/imports';
import { includeMarkup } from './markups/include';
import { pluginsPoint, stockPlugins } from './plugins';
import { contribute } from './registry';

export const wikiContributions = [
  contribute(codesPoint, [...Object.values(syntaxCodes), ...Object.values(wikiCodes)]),
  contribute(markupsPoint, [...generalMarkups, includeMarkup, ...importMarkups]),
  contribute(pluginsPoint, stockPlugins),
  contribute(articleChecksPoint, [
    checkReadable,
    checkEncoding,
    checkNameClash,
    checkLinks,
    checkFootnotes,
    checkDirectives,
  ]),
];
