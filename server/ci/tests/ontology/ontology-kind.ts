import { undeclaredPrefixesIn } from '../../../ontology/checks';
import { ontologyCodes } from '../../../ontology/codes';
import { gapsOf } from '../../../ontology/ontology';
import { blockQuery, contentBlocksOf } from '../../../ontology/options';
import { isOntologyMarkup } from '../../../ontology/syntax/read-block';
import { unique } from '../../../runtime/collections';
import { markupOfBlock, type BlockId } from '../../../wiki/blocks';
import { wikiCodes } from '../../../wiki/codes';
import { compilerAt } from '../../../wiki/compilers';
import { blockProblemsOf } from '../../../wiki/diagnostics';
import { query, sameData, type Wiki } from '../../../wiki/memo/query';
import { syntaxProblemsOf } from '../../../wiki/omissions';
import { placeInBlock, type PlacedProblem, type RelatedPlace } from '../../../wiki/places';
import { compilerKind } from '../../objects';
import type { ObjectKind, Outcome, TestFinding, Verdict } from '../../test';
import { withUntested } from '../untested';

/** The key is the id of the `%%Ontology` block. */
export const ontologyKind: ObjectKind = {
  name: 'Ontology',
  noun: 'ontology',
  list: (wiki) => compilerKind.list(wiki).filter(({ key }) => markupOfBlock(key as BlockId) === 'Ontology'),
};

/** A test must not pass on an ontology of which whole files are missing. */
export function gapFindings(wiki: Wiki, ontology: BlockId): TestFinding[] {
  return gapsOf(wiki, ontology).map(({ message, place }) => ({
    message: `The ontology is incomplete. ${message}`,
    place,
    status: 'error',
  }));
}

/** These are errors, but the store has all that is written. */
const HARMLESS = [wikiCodes.duplicateCompiler, ontologyCodes.repeatedDefinition];

/** By each problem's own severity: turning a squiggle off does not bring back what was left out. */
function hidesStatements({ code, severity = code.severity }: PlacedProblem): boolean {
  return severity === 'error' && !HARMLESS.includes(code);
}

/** The block's problems that `counts` picks, as far as this ontology has them. */
export function faultsIn(wiki: Wiki, ontology: BlockId, id: BlockId, counts = hidesStatements): RelatedPlace[] {
  return [...syntaxProblemsOf(wiki, id), ...blockProblemsOf(wiki, id)]
    .filter((found) => counts(found) && (found.onlyIn?.includes(ontology) ?? true))
    .map((found) => ({ message: found.message, place: placeInBlock(id, found) }));
}

const errorsIn = blockQuery((wiki, ontology, id): readonly RelatedPlace[] => {
  const errors = faultsIn(wiki, ontology, id);
  const reported = new Set(errors.map(({ place }) => place.start));
  const unreported = undeclaredPrefixesIn(wiki, ontology, id).filter(({ start }) => !reported.has(start));
  return [...errors, ...unreported.map((found) => ({ message: found.message, place: placeInBlock(id, found) }))];
}, sameData);

const errorsOf = query(
  (wiki, ontology: BlockId): readonly RelatedPlace[] =>
    unique([ontology, ...contentBlocksOf(wiki, ontology)]).flatMap((id) => errorsIn(wiki, ontology, id)),
  sameData,
);

/** Adds what the test could not see. A gap says more than the errors that follow from it. */
export function ontologyVerdict(wiki: Wiki, ontology: BlockId, outcome: Outcome): Verdict {
  const errors = gapsOf(wiki, ontology).length > 0 ? [] : errorsOf(wiki, ontology);
  const { name } = compilerAt(wiki, ontology);
  return withUntested(wiki, { compiler: ontology, name, reads: isOntologyMarkup, errors }, outcome);
}
