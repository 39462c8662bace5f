/** Merges the definitions of all blocks into one hierarchy of questions and one of solutions. */
import { openerSpan } from '../markup/block';
import { problem, type Code } from '../markup/problem';
import { addTo } from '../runtime/collections';
import { quoted } from '../runtime/words';
import { blockOf, type BlockId } from '../wiki/blocks';
import { query, sameData, summary, type Wiki } from '../wiki/memo/query';
import { placeInBlock, type Place, type PlacedProblem } from '../wiki/places';
import { knowledgeCodes } from './codes';
import { mergeOrder } from './compile/merge-order';
import { parsedBlockOf } from './compile/parsed';
import { isCaseSensitive, keyOf, listBlocksOf, signaturesOf, treeBlocksOf, type Signature } from './compile/signatures';
import { NO, ROOT_QUESTIONNAIRE, ROOT_SOLUTION, YES } from './model';
import type { Choice, Question, Questionnaire, Reference, Solution, Terminology } from './model';
import type { TermDefinition } from './syntax/dash-tree';

type Term = Questionnaire | Question | Solution;

/** All that the definitions say of one term. */
interface Draft {
  readonly signature: Signature;
  readonly definitions: { readonly block: BlockId; readonly definition: TermDefinition }[];
  /** Its children, as each definition lists them. */
  readonly listings: Reference[][];
}

const definitionsIn = summary((wiki, id: BlockId) => parsedBlockOf(wiki, id).definitions ?? []);

export const openerPlaceOf = summary((wiki, id: BlockId) => placeInBlock(id, openerSpan(blockOf(wiki, id))));

class Hierarchy {
  readonly problems = new Map<BlockId, PlacedProblem[]>();
  private readonly drafts = new Map<string, Draft>();
  private readonly terms = new Map<string, Term & { parents: string[]; children: string[] }>();
  private readonly initial = new Map<string, Reference & { rank: number }>();
  private readonly signatures: ReadonlyMap<string, Signature>;
  private readonly caseSensitive: boolean;
  private readonly rootPlace: Place;

  constructor(
    wiki: Wiki,
    private readonly compiler: BlockId,
  ) {
    this.signatures = signaturesOf(wiki, compiler);
    this.caseSensitive = isCaseSensitive(wiki, compiler);
    this.rootPlace = openerPlaceOf(wiki, compiler);
    for (const signature of this.signatures.values())
      this.drafts.set(signature.name, { signature, definitions: [], listings: [] });
    for (const block of treeBlocksOf(wiki, compiler)) this.gather(block, definitionsIn(wiki, block), true);
    for (const block of listBlocksOf(wiki, compiler)) this.gather(block, definitionsIn(wiki, block), false);
  }

  build(): Terminology {
    const roots = [ROOT_QUESTIONNAIRE, ROOT_SOLUTION] as const;
    for (const root of roots) this.descend(root);
    // What no root reaches is defined only by a covering list, or below a term with conflicting definitions.
    for (const [name, { signature }] of this.drafts) {
      if (signature.kind !== 'flowchart' && !this.terms.has(name)) this.descend(name, rootFor(signature));
    }
    const ofKind = <Kind extends Term['kind']>(kind: Kind): Map<string, Extract<Term, { kind: Kind }>> =>
      new Map([...this.terms].filter(([, term]) => term.kind === kind)) as Map<string, Term> as Map<
        string,
        Extract<Term, { kind: Kind }>
      >;
    return {
      compiler: this.compiler,
      caseSensitive: this.caseSensitive,
      questionnaires: ofKind('questionnaire'),
      questions: ofKind('question'),
      solutions: ofKind('solution'),
      initial: [...this.initial.values()].sort((a, b) => a.rank - b.rank).map(({ name, place }) => ({ name, place })),
    };
  }

  private gather(block: BlockId, definitions: readonly TermDefinition[], isTree: boolean): void {
    const topLevel: Reference[] = [];
    const listings: Reference[][] = [];
    let root: string | undefined;
    for (const definition of definitions) {
      const listing: Reference[] = [];
      listings.push(listing);
      const signature = this.signatures.get(keyOf(definition.name.text, this.caseSensitive));
      const draft = signature?.kind === definition.kind ? this.drafts.get(signature.name) : undefined;
      if (!draft) continue;
      const reference = { name: draft.signature.name, place: placeInBlock(block, definition.name) };
      root = rootFor(draft.signature);
      draft.definitions.push({ block, definition });
      draft.listings.push(listing);
      if (definition.parent !== undefined) listings[definition.parent]?.push(reference);
      else if (reference.name !== root) topLevel.push(reference);
      if (!definition.initial) continue;
      if (!this.initial.has(reference.name))
        this.initial.set(reference.name, { ...reference, rank: definition.initial.rank });
      else
        this.report(
          knowledgeCodes.conflict,
          placeInBlock(block, definition.initial),
          `${quoted(reference.name)} has a number already.`,
        );
    }
    if (isTree && root !== undefined) this.drafts.get(root)?.listings.push(topLevel);
  }

  /** Depth first, without recursion: a hierarchy can be as deep as it has terms. */
  private descend(top: string, topParent?: string): void {
    const path: { name: string; waiting: Reference[] }[] = [];
    const onPath = new Set<string>();
    const link = (name: string, parent: string | undefined): void => {
      if (!this.terms.has(name)) {
        const draft = this.drafts.get(name) as Draft;
        this.terms.set(name, { ...this.termOf(draft), parents: [], children: [] });
        path.push({ name, waiting: this.merged(draft.listings, name).reverse() });
        onPath.add(name);
      }
      if (parent === undefined) return;
      this.terms.get(name)?.parents.push(parent);
      this.terms.get(parent)?.children.push(name);
    };
    link(top, topParent);
    for (let step; (step = path.at(-1));) {
      const child = step.waiting.pop();
      if (!child) {
        path.pop();
        onPath.delete(step.name);
      } else if (onPath.has(child.name) || child.name === ROOT_QUESTIONNAIRE || child.name === ROOT_SOLUTION)
        this.report(knowledgeCodes.cycle, child.place, `${quoted(child.name)} stands below itself.`);
      else link(child.name, step.name);
    }
  }

  private merged<T extends Reference>(listings: readonly (readonly T[])[], owner: string): T[] {
    const filled = listings.filter((listing) => listing.length > 0);
    const { order, contradictions } = mergeOrder(filled.map((listing) => listing.map(({ name }) => name)));
    const all = filled.flat();
    const last = new Map(all.map((item) => [item.name, item]));
    const first = new Map(all.reverse().map((item) => [item.name, item]));
    const where =
      owner === ROOT_QUESTIONNAIRE || owner === ROOT_SOLUTION ? 'the top level' : `what is below ${quoted(owner)}`;
    for (const name of contradictions)
      this.report(
        knowledgeCodes.order,
        (last.get(name) as T).place,
        `Another definition lists ${where} in a different order.`,
      );
    return order.map((name) => first.get(name) as T);
  }

  private termOf({ signature, definitions }: Draft): Term {
    const [first] = definitions;
    const said = <Key extends keyof TermDefinition>(key: Key): TermDefinition[Key] | undefined =>
      definitions.find(({ definition }) => definition[key] !== undefined)?.definition[key];
    const place = first ? placeInBlock(first.block, first.definition.name) : this.rootPlace;
    const common = {
      name: signature.name,
      place,
      prompt: said('prompt'),
      description: said('description'),
      parents: [],
      children: [],
      order: this.terms.size,
    };
    if (signature.kind === 'solution') return { ...common, kind: 'solution', apriori: 1 };
    if (signature.kind !== 'question') return { ...common, kind: 'questionnaire' };

    const listings = definitions.map(({ block, definition }) =>
      (definition.choices ?? []).flatMap(({ name: written, prompt }) => {
        const name = signature.choicesByKey.get(keyOf(written.text, this.caseSensitive));
        return name === undefined ? [] : { name, place: placeInBlock(block, written), prompt };
      }),
    );
    const prompts = new Map(
      listings.flat().flatMap(({ name, prompt }) => (prompt === undefined ? [] : [[name, prompt] as const])),
    );
    const tag = first?.definition.type ? placeInBlock(first.block, first.definition.type) : place;
    const choices: Choice[] =
      signature.type === 'yn' ? [YES, NO].map((name) => ({ name, place: tag })) : this.merged(listings, signature.name);
    return {
      ...common,
      kind: 'question',
      type: signature.type,
      choices: choices.map((choice) => ({ ...choice, prompt: prompts.get(choice.name) })),
      abstract: said('abstract') ?? false,
      unit: said('unit'),
      range: said('range'),
      cost: 1,
      forcePropagation: false,
    };
  }

  private report(code: Code, place: Place, message: string): void {
    addTo(this.problems, place.block ?? this.compiler, problem(code, place, message));
  }
}

function rootFor({ kind }: Signature): string {
  return kind === 'solution' ? ROOT_SOLUTION : ROOT_QUESTIONNAIRE;
}

const hierarchyOf = query((wiki, compiler: BlockId) => {
  const hierarchy = new Hierarchy(wiki, compiler);
  return { terminology: hierarchy.build(), problems: hierarchy.problems };
});

/** Reads only the blocks that define terms; properties are not applied. */
export const terminologyOf = query((wiki, compiler: BlockId): Terminology => hierarchyOf(wiki, compiler).terminology);

/** The faults that show only when definitions are merged. */
export const hierarchyProblemsOf = query(
  (wiki, compiler: BlockId): ReadonlyMap<BlockId, readonly PlacedProblem[]> => hierarchyOf(wiki, compiler).problems,
  sameData,
);
