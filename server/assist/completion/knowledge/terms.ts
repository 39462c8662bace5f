/** Questions, solutions, flowcharts and their members, spelt for where they go. */
import { memberKey, type MemberKind } from '../../../knowledge/compile/resolver';
import { isCaseSensitive, keyOf, signaturesOf, type Signature } from '../../../knowledge/compile/signatures';
import { ROOT_QUESTIONNAIRE, ROOT_SOLUTION, type TermKind } from '../../../knowledge/model';
import { SCORES, STATES } from '../../../knowledge/syntax/literals';
import { masked, parseName, rewriteName, type NameContext } from '../../../knowledge/syntax/names';
import { perKnowledgeBase } from '../../../knowledge/compile/keys';
import { sliceAt } from '../../../markup/text';
import type { BlockId } from '../../../wiki/blocks';
import type { Wiki } from '../../../wiki/memo/query';
import { compilersAt, type BlockSite } from '../../site';
import { NameIndex } from '../name-index';
import { entriesOf, gapOf, offer, spelt, type Entry, type Gap, type Suggestion } from '../suggestion';

/** `number` is a numeric question. */
export type Wanted = TermKind | 'number';

const indexOf = perKnowledgeBase((wiki, compiler, wanted: Wanted) => {
  const signatures = [...signaturesOf(wiki, compiler).values()].filter(
    (one) =>
      (wanted === 'number' ? one.kind === 'question' && one.type === 'num' : one.kind === wanted) &&
      one.name !== ROOT_QUESTIONNAIRE &&
      one.name !== ROOT_SOLUTION,
  );
  return new NameIndex(signatures, ({ name }) => name);
});

export function unspeltTermsFor(
  wiki: Wiki,
  compilers: readonly BlockId[],
  gap: Gap,
  kinds: readonly Wanted[],
): Suggestion[] {
  return kinds.flatMap((kind) =>
    compilers.flatMap((compiler) =>
      indexOf(wiki, compiler, kind)
        .find(gap.typed)
        .map((term): Suggestion => {
          const key = keyOf(term.name, isCaseSensitive(wiki, compiler));
          const detail = term.kind === 'question' ? `[${term.type}]` : term.kind;
          return {
            gap,
            label: term.name,
            kind: term.kind,
            detail,
            about: { kind: 'term', compiler, key, name: term.name },
          };
        }),
    ),
  );
}

function written(gap: Gap, found: readonly Suggestion[], context: NameContext): Suggestion[] {
  return spelt(found, (name) => rewriteName({ quoted: gap.quoted, context }, name));
}

export function termsFor(
  site: BlockSite,
  gap: Gap,
  kinds: readonly Wanted[],
  context: NameContext = 'plain',
): Suggestion[] {
  return written(gap, unspeltTermsFor(site.wiki, compilersAt(site, 'KnowledgeBase'), gap, kinds), context);
}

/** What a written name is, in each knowledge base that has it. */
export function lookUp(site: BlockSite, text: string): { compiler: BlockId; signature: Signature }[] {
  const { wiki } = site;
  const name = parseName(sliceAt(0, text)).text;
  return compilersAt(site, 'KnowledgeBase').flatMap((compiler) => {
    const signature = signaturesOf(wiki, compiler).get(keyOf(name, isCaseSensitive(wiki, compiler)));
    return signature ? { compiler, signature } : [];
  });
}

/** The choices of a question, or the start or exit nodes of a flowchart. */
export function membersFor(
  site: BlockSite,
  gap: Gap,
  owner: string,
  kind: MemberKind,
  context: NameContext,
): Suggestion[] {
  const entries = lookUp(site, owner).flatMap(({ compiler, signature }) => {
    const ownerKey = keyOf(signature.name, isCaseSensitive(site.wiki, compiler));
    return [...membersOf(signature, kind)].map(([key, name]): Entry => ({
      label: name,
      kind: 'value',
      detail: kind === 'choice' ? kind : `${kind} node`,
      about: { kind: 'term', compiler, key: memberKey(ownerKey, kind, key), name },
    }));
  });
  return written(gap, offer(gap, entries), context);
}

function membersOf(signature: Signature, kind: MemberKind): Iterable<[key: string, name: string]> {
  if (kind === 'choice') return signature.kind === 'question' ? signature.choicesByKey : [];
  return signature.kind === 'flowchart' ? signature[kind] : [];
}

/** A `test` compares, an `action` sets, and an `answer` is what a test case enters or expects. */
export type ValueUse = 'test' | 'action' | 'answer';

const SCORE_ENTRIES = [...SCORES]
  .filter(([word]) => /^[PN]\d/.test(word))
  .map(([label, points]): Entry => ({
    label,
    kind: 'value',
    detail: points === -Infinity ? 'excludes' : `${points} points`,
  }));

/** What may follow `subject =`. */
export function valuesFor(site: BlockSite, gap: Gap, subject: string, use: ValueUse): Suggestion[] {
  const kinds = lookUp(site, subject).map(({ signature }) => signature.kind);
  const words: Entry[] = [];
  if (kinds.includes('question'))
    words.push(...entriesOf('keyword', use === 'test' ? ['known', 'unknown'] : ['unknown']));
  if (kinds.includes('solution')) {
    const states = entriesOf('value', use === 'test' ? [...STATES, 'confirmed', 'rejected'] : STATES, 'state');
    words.push(...(use === 'action' ? SCORE_ENTRIES : states));
  }
  return [...membersFor(site, gap, subject, 'choice', 'value'), ...(gap.quoted ? [] : offer(gap, words))];
}

/** The same length, with all that stands in quotes blotted out, also after one that is still open. */
export function blotted(text: string): string {
  return masked(text).replace(
    /^((?:[^"\n]|"_*")*")([^"\n]*)$/gm,
    (_, head: string, open: string) => head + '_'.repeat(open.length),
  );
}

/** The text after the last match of a global pattern outside quotes. */
export function afterLast(text: string, separator: RegExp): string {
  const last = [...blotted(text).matchAll(separator)].at(-1);
  return last ? text.slice(last.index + last[0].length) : text;
}

/** The gap for a name that runs from the start of `text` to the cursor; none if that is finished or spans lines. */
export function nameGap(site: BlockSite, text: string, expected: boolean): Gap | undefined {
  const name = text.trimStart();
  if (name.includes('\n') || /"_*"|.["]/.test(blotted(name))) return undefined;
  return gapOf(site, name, expected && !text.includes('\n'));
}

export function followedBy(found: readonly Suggestion[], suffix: string, continues = false): Suggestion[] {
  return spelt(found, (text) => text + suffix).map((one) => ({ ...one, continues }));
}
