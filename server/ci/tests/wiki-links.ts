import { wikiCodes } from '../../wiki/codes';
import { unratedProblemsOf } from '../../wiki/diagnostics';
import { query, sameData } from '../../wiki/memo/query';
import { articleKind } from '../objects';
import { findingFor, ignoredMessage, isIgnoredMessage } from '../problem-findings';
import type { TestDefinition } from '../test';

const BROKEN = [
  wikiCodes.missingPage,
  wikiCodes.missingHeading,
  wikiCodes.missingAttachment,
  wikiCodes.missingFootnote,
  wikiCodes.unknownInterWiki,
];

/** A page that could not be checked must not pass for one without broken links. */
const UNCHECKED = [wikiCodes.tooLarge, wikiCodes.unreadable, wikiCodes.binary, wikiCodes.internal];

const linkProblemsOf = query(
  (wiki, file: string) =>
    unratedProblemsOf(wiki, file).filter(({ code }) => code.id.startsWith('link/') || UNCHECKED.includes(code)),
  sameData,
);

export const wikiLinks: TestDefinition = {
  name: 'Wiki:Links',
  description: 'Fails for each link to a missing page, heading, attachment or footnote, and warns of malformed links.',
  object: articleKind,
  ignore: [ignoredMessage],
  run: (wiki, { key: file }, call) =>
    linkProblemsOf(wiki, file)
      .filter(({ message }) => !isIgnoredMessage(message, call))
      .map((found) =>
        findingFor(
          file,
          found,
          BROKEN.includes(found.code) ? 'failure' : UNCHECKED.includes(found.code) ? 'error' : 'warning',
        ),
      ),
};
