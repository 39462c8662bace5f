/** Runs one test case, for the test `TestCase` and for anything else that lists `testCasesOf`. */
import { CASE_MARKUPS, caseAt, chainOf, prefixOf, type CaseKey } from '../../../knowledge/cases/cases';
import { caseCodes } from '../../../knowledge/cases/codes';
import { fitCase, joinSteps, prefixProblems, type Fitted } from '../../../knowledge/cases/prepare';
import { placeInCase, type WrittenCase } from '../../../knowledge/cases/written-case';
import { KNOWLEDGE_MARKUPS, knowledgeBaseOf } from '../../../knowledge/knowledge-base';
import type { KnowledgeBase } from '../../../knowledge/model';
import { annotationValue } from '../../../markup/block';
import type { Problem } from '../../../markup/problem';
import { unquoted } from '../../../markup/text';
import { counted, quoted } from '../../../runtime/words';
import { blockOf, type BlockId } from '../../../wiki/blocks';
import { compilersOfBlock } from '../../../wiki/compilers';
import type { Wiki } from '../../../wiki/memo/query';
import { frameErrorsOf } from '../../../wiki/omissions';
import { placeInBlock } from '../../../wiki/places';
import { selectObjects } from '../../objects';
import type { TestFinding } from '../../test';
import { knowledgeBaseKind } from '../knowledge/knowledge-base-kind';
import { untestedFindings } from '../untested';
import { runSteps } from './run-steps';

const PREFIX_LINKS = 20;

export interface CaseRunOptions {
  /** `%%KnowledgeBase` blocks. Default: those whose packages hold the case. */
  readonly bases?: readonly BlockId[];
  readonly skipsOutOfRange?: boolean;
}

/** It passes if there are no findings. May throw Pending. */
export function runTestCase(wiki: Wiki, key: CaseKey, options: CaseRunOptions = {}): TestFinding[] {
  const own = caseAt(wiki, key);
  const bases = basesForCase(wiki, own, options.bases ?? compilersOfBlock(wiki, own.block));
  if (bases.length === 0) {
    const message = 'No knowledge base uses the package of this test case. Give it such a @package.';
    return [{ message, place: own.place, status: 'error' }];
  }
  const chain = chainOf(wiki, key);
  const unreadable = chain.flatMap((written) => [
    ...findingsFor(written, written.problems, 'The test case cannot be run.'),
    ...[...frameErrorsOf(wiki, written.block), ...prefixProblems(wiki, written.block)].map(({ message, ...span }) => ({
      message: `The test case cannot be run. ${message}`,
      place: placeInBlock(written.block, span),
    })),
  ]);
  if (unreadable.length > 0) return unreadable;

  return bases.flatMap((compiler) => {
    const base = knowledgeBaseOf(wiki, compiler);
    const fitted = chain.map((written) => ({ written, ...fitCase(wiki, written, compiler) }));
    const misfits = fitted.flatMap(({ written, problems }) => [
      ...findingsFor(written, problems, `The test case does not fit ${quoted(base.id)}.`),
      ...outsidePackages(wiki, written, base),
    ]);
    const findings = misfits.length > 0 ? misfits : runChain(wiki, base, fitted, options.skipsOutOfRange ?? false);
    return [...findings, ...untested(wiki, base)];
  });
}

/** An old `%%TestSuite` names its own knowledge base, which narrows a wider choice. */
export function basesForCase(wiki: Wiki, written: WrittenCase, bases: readonly BlockId[]): readonly BlockId[] {
  const own = annotationValue(blockOf(wiki, written.block), 'KnowledgeBase');
  const named = own ? selectObjects(wiki, knowledgeBaseKind, unquoted(own).text, true) : [];
  const both = bases.filter((base) => named.some(({ key }) => key === base));
  return both.length > 0 ? both : bases;
}

function findingsFor(written: WrittenCase, problems: readonly Problem[], consequence: string): TestFinding[] {
  return problems
    .filter(({ code }) => code.severity === 'error' || code === caseCodes.unsupported)
    .map((found) => ({
      message: `${consequence} ${found.message}`,
      place: placeInCase(written, found),
      status: found.code === caseCodes.unsupported ? 'error' : 'failure',
    }));
}

/** A KnowWE server cannot run such a table, and a test case must give one verdict here and there. */
function outsidePackages(wiki: Wiki, written: WrittenCase, base: KnowledgeBase): TestFinding[] {
  const hasChecks = written.form === 'table' && written.steps.some(({ checks }) => checks.length > 0);
  if (!hasChecks || compilersOfBlock(wiki, written.block).includes(base.compiler)) return [];
  return [
    {
      message: `A table with checks must be in a package that ${quoted(base.id)} uses. Give it such a @package.`,
      place: written.place,
      related: [{ message: 'The knowledge base.', place: base.place }],
    },
  ];
}

export function mattersToCases(markup: string): boolean {
  return KNOWLEDGE_MARKUPS.includes(markup);
}

/** Passing shows little where knowledge was left out, or a case is not seen as one. */
function untested(wiki: Wiki, { compiler, id, errors }: KnowledgeBase): TestFinding[] {
  const reads = (markup: string): boolean => mattersToCases(markup) || CASE_MARKUPS.includes(markup);
  return untestedFindings(wiki, { compiler, name: id, reads, errors });
}

/** What fails in the prefix alone is shown on the prefix's own cells, so a case that builds on it only refers to it. */
function runChain(wiki: Wiki, base: KnowledgeBase, chain: readonly Fitted[], skips: boolean): TestFinding[] {
  const findings = runSteps(base, joinSteps(chain), skips);
  const [prefix, own] = [chain.at(-2), chain.at(-1)];
  const mention = prefix && own && prefixOf(wiki, own.written.block)?.name;
  if (!mention || findings.length === 0) return findings;
  const placeKey = ({ place }: TestFinding): string => [place?.file, place?.block, place?.start, place?.end].join();
  const alone = new Set(runSteps(base, joinSteps(chain.slice(0, -1)), skips).map(placeKey));
  const failsAlone = (finding: TestFinding): boolean => alone.has(placeKey(finding));
  const inherited = findings.filter(failsAlone);
  if (inherited.length === 0) return findings;
  return [
    {
      message: `The prefix ${quoted(prefix.written.name)} fails ${counted(inherited.length, 'check')} on ${quoted(base.id)}.`,
      place: placeInBlock(own.written.block, mention),
      related: inherited.slice(0, PREFIX_LINKS).flatMap(({ message, place }) => (place ? { message, place } : [])),
    },
    ...findings.filter((finding) => !failsAlone(finding)),
  ];
}
