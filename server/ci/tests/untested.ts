/** What a test on a knowledge base or ontology must say about the parts that it could not see. */
import { groupBy, unique } from '../../runtime/collections';
import { counted, listed, quoted } from '../../runtime/words';
import { markupOfBlock, type BlockId } from '../../wiki/blocks';
import type { Wiki } from '../../wiki/memo/query';
import { omissionsOf, packagesOfBlock, uncompiledBlocksOf } from '../../wiki/omissions';
import type { RelatedPlace } from '../../wiki/places';
import type { Outcome, TestFinding, Verdict } from '../test';

const MAX_LINKS = 20;
const MAX_PACKAGES = 5;

export interface Sight {
  readonly compiler: BlockId;
  readonly name: string;
  /** Whether blocks of this markup matter to the test. */
  readonly reads: (markup: string) => boolean;
  /** In the blocks that matter. */
  readonly errors: readonly RelatedPlace[];
}

/** Warns of what is broken or mislaid. A package that nothing uses may be a draft, so it only gets a note. */
export function withUntested(wiki: Wiki, sight: Sight, outcome: Outcome): Verdict {
  const verdict = 'findings' in outcome ? outcome : { findings: outcome };
  const note = [verdict.note ?? [], unusedPackagesNote(wiki, sight.reads)].flat().join(' ');
  return { ...verdict, findings: [...verdict.findings, ...untestedFindings(wiki, sight)], ...(note && { note }) };
}

export function untestedFindings(wiki: Wiki, { compiler, name, reads, errors }: Sight): TestFinding[] {
  const omissions = omissionsOf(wiki, compiler).filter(
    ({ markup }) => markup === markupOfBlock(compiler) || reads(markup),
  );
  const broken = `${quoted(name)} has ${counted(errors.length, 'error')}, so a part of it was not tested.`;
  return [
    ...(errors.length > 0 ? [warning(broken, errors)] : []),
    ...[...groupBy(omissions, ({ message }) => message)].map(([message, places]) =>
      warning(`A part of ${quoted(name)} may be missing. ${message}`, places),
    ),
  ];
}

function warning(message: string, causes: readonly RelatedPlace[]): TestFinding {
  return { message, status: 'warning', related: causes.slice(0, MAX_LINKS) };
}

export function unusedPackagesNote(wiki: Wiki, reads: Sight['reads']): string[] {
  const blocks = uncompiledBlocksOf(wiki).filter((id) => reads(markupOfBlock(id)));
  if (blocks.length === 0) return [];
  const packages = unique(blocks.flatMap((id) => packagesOfBlock(wiki, id))).map(quoted);
  const shown = packages.length > MAX_PACKAGES ? [...packages.slice(0, MAX_PACKAGES), 'others'] : packages;
  return [`Not tested: ${counted(blocks.length, 'block')} in ${listed(shown, 'and')}, which nothing compiles.`];
}
