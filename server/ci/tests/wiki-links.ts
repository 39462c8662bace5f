import { wikiCodes } from '../../wiki/codes';
import { unratedProblemsOf } from '../../wiki/diagnostics';
import { includeCodes } from '../../wiki/includes/check';
import { query, sameData } from '../../wiki/memo/query';
import { articleKind } from '../objects';
import { findingFor } from '../problem-findings';
import { healthTest } from './health/health-test';

const BROKEN = [
  wikiCodes.missingPage,
  wikiCodes.missingHeading,
  wikiCodes.missingAttachment,
  wikiCodes.missingFootnote,
  wikiCodes.unknownInterWiki,
  wikiCodes.aliasLoop,
  includeCodes.missing,
  includeCodes.cycle,
];

/** A page that could not be checked must not pass for one without broken links. */
const UNCHECKED = [wikiCodes.tooLarge, wikiCodes.unreadable, wikiCodes.binary, wikiCodes.internal];

const linkProblemsOf = query(
  (wiki, file: string) =>
    unratedProblemsOf(wiki, file).filter(
      ({ code }) => code.id.startsWith('link/') || BROKEN.includes(code) || UNCHECKED.includes(code),
    ),
  sameData,
);

export const wikiLinks = healthTest({
  name: 'Wiki:Links',
  description:
    'Fails for each link, image, include or alias whose page, heading, attachment or footnote is missing, and for loops of aliases or includes. Warns of malformed links.',
  object: articleKind,
  find: (wiki, { key: file }) =>
    linkProblemsOf(wiki, file).map((found) =>
      findingFor(
        file,
        found,
        BROKEN.includes(found.code) ? 'failure' : UNCHECKED.includes(found.code) ? 'error' : 'warning',
      ),
    ),
});
