/** Readies a test case for one knowledge base. */
import type { Problem } from '../../markup/problem';
import { didYouMean, nearest } from '../../runtime/nearest';
import { quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import type { Wiki } from '../../wiki/memo/query';
import { Resolver } from '../compile/resolver';
import { caseHeadsOf, prefixOf } from './cases';
import { caseCodes } from './codes';
import { resolveSteps, type Check, type Step } from './resolve';
import { formatDuration } from './times';
import { placeInCase, type WrittenCase } from './written-case';

/** The steps, and what keeps them from fitting the knowledge base, with spans that count as the case's do. */
export function fitCase(
  wiki: Wiki,
  written: WrittenCase,
  compiler: BlockId,
): { steps: Step[]; problems: readonly Problem[] } {
  const resolver = new Resolver(wiki, compiler, (span) => placeInCase(written, span));
  return { steps: resolveSteps(resolver, written), problems: resolver.problems };
}

export function prefixProblems(wiki: Wiki, id: BlockId): Problem[] {
  const prefix = prefixOf(wiki, id);
  if (!prefix || prefix.key) return [];
  const { start, end, text } = prefix.name;
  const names = caseHeadsOf(wiki).map(({ name }) => name);
  const replacement = names.find((name) => name.endsWith(`/${text}`)) ?? nearest(text, names);
  const message = `There is no test case ${quoted(text)}.${didYouMean(replacement)}`;
  return [{ code: caseCodes.prefix, start, end, message, replacement }];
}

/** A step's title counts within the case where it is written, which a merged step's checks do not share. */
export interface TitledStep extends Step {
  readonly title: string;
  readonly checks: readonly (Check & { readonly title: string })[];
}

export interface Fitted {
  readonly written: WrittenCase;
  readonly steps: readonly Step[];
}

/** From the prefixes and then the case. Each one's first step merges with the last before it, and its times shift to fit. */
export function joinSteps(chain: readonly Fitted[]): TitledStep[] {
  const joined: TitledStep[] = [];
  for (const [index, { written, steps }] of chain.entries()) {
    const [first, ...rest] = titled(steps, index < chain.length - 1 ? ` of the prefix ${quoted(written.name)}` : '');
    if (!first) continue;
    const last = joined.pop() ?? { ...first, answers: [], checks: [] };
    const answered = new Set(first.answers.map(({ question }) => question));
    const kept = last.answers.filter(({ question }) => !answered.has(question));
    const answers = [...kept, ...first.answers];
    joined.push({ ...first, time: last.time, answers, checks: [...last.checks, ...first.checks] });
    for (const step of rest) joined.push({ ...step, time: step.time - first.time + last.time });
  }
  return joined;
}

function titled(steps: readonly Step[], suffix: string): TitledStep[] {
  return steps.map((step, index) => {
    const title = `Step ${index + 1}${step.time === index ? '' : ` (${formatDuration(step.time)})`}${suffix}`;
    return { ...step, title, checks: step.checks.map((check) => ({ ...check, title })) };
  });
}
