/**
 * What a use of a term must know about it. Signatures hold no places and are looked up one name at a time, so that a
 * block is resolved again only when a term that it uses has really changed.
 */
import { nearestAmong } from '../../runtime/nearest';
import { blockOf, type BlockId } from '../../wiki/blocks';
import { query, sameData, summary } from '../../wiki/memo/query';
import { NO, ROOT_QUESTIONNAIRE, ROOT_SOLUTION, YES, type Interval, type QuestionType, type TermKind } from '../model';
import { xmlName } from '../syntax/flowcharts';
import { blocksOfMarkups, perKnowledgeBase } from './keys';
import { optionOf } from './options';
import { parsedBlockOf } from './parsed';

/** Names by their keys. */
type Members = Map<string, string>;

interface Common {
  readonly name: string;
  /** What other definitions make of the name, if they disagree with the first. */
  clash?: string;
}

export interface QuestionSignature extends Common {
  readonly kind: 'question';
  readonly type: QuestionType;
  readonly choices: string[];
  readonly choicesByKey: Members;
  range?: Interval;
}

export interface FlowchartSignature extends Common {
  readonly kind: 'flowchart';
  readonly block: BlockId;
  readonly start: Members;
  readonly exit: Members;
}

export type Signature =
  | QuestionSignature
  | FlowchartSignature
  | (Common & { readonly kind: 'questionnaire' })
  | (Common & { readonly kind: 'solution' });

interface Declaration {
  readonly kind: TermKind;
  readonly name: string;
  readonly type?: QuestionType;
  readonly range?: Interval;
  readonly choices?: readonly string[];
  readonly starts?: readonly string[];
  readonly exits?: readonly string[];
}

export const isCaseSensitive = summary(
  (wiki, compiler: BlockId) => optionOf(blockOf(wiki, compiler), 'termMatching') === 'case sensitive',
);

/** Equal for all spellings of one name. */
export function keyOf(name: string, caseSensitive: boolean): string {
  return caseSensitive ? name : name.toLowerCase();
}

/** As in a message: "a solution", "a [num] question". */
export function describeKind(kind: TermKind, type?: QuestionType): string {
  return type === undefined ? `a ${kind}` : `${type === 'oc' || type === 'info' ? 'an' : 'a'} [${type}] question`;
}

export function describeSignature(signature: Signature): string {
  return describeKind(signature.kind, signature.kind === 'question' ? signature.type : undefined);
}

const declarationsIn = summary((wiki, id: BlockId): readonly Declaration[] => {
  const { definitions = [], flowchart } = parsedBlockOf(wiki, id);
  if (flowchart?.name) {
    const named = (kind: string): string[] =>
      flowchart.nodes.flatMap(({ body }) => (body.kind === kind && 'name' in body ? body.name.text : []));
    const name = xmlName(flowchart.name, 'attribute').text;
    return [{ kind: 'flowchart', name, starts: named('start'), exits: named('exit') }];
  }
  return definitions.map(({ kind, name, type, range, choices }) => ({
    kind,
    name: name.text,
    type: type?.name,
    range,
    choices: type?.name === 'yn' ? [YES, NO] : choices?.map((choice) => choice.name.text),
  }));
});

export const treeBlocksOf = blocksOfMarkups('Question', 'Solution');
export const listBlocksOf = blocksOfMarkups('CoveringList');
export const flowchartBlocksOf = blocksOfMarkups('DiaFlux');

/** By key. Reading this ties a query to every term; a block's own queries use `signatureOf`. */
export const signaturesOf = query((wiki, compiler: BlockId): ReadonlyMap<string, Signature> => {
  const caseSensitive = isCaseSensitive(wiki, compiler);
  const signatures = new Map<string, Signature>([
    [keyOf(ROOT_QUESTIONNAIRE, caseSensitive), { kind: 'questionnaire', name: ROOT_QUESTIONNAIRE }],
    [keyOf(ROOT_SOLUTION, caseSensitive), { kind: 'solution', name: ROOT_SOLUTION }],
  ]);
  const addAll = (members: Members, names: readonly string[] = [], added?: string[]): void => {
    for (const name of names) {
      if (members.has(keyOf(name, caseSensitive))) continue;
      members.set(keyOf(name, caseSensitive), name);
      added?.push(name);
    }
  };
  for (const block of [treeBlocksOf, listBlocksOf, flowchartBlocksOf].flatMap((blocks) => blocks(wiki, compiler))) {
    for (const declaration of declarationsIn(wiki, block)) {
      const key = keyOf(declaration.name, caseSensitive);
      const signature = signatures.get(key) ?? emptySignature(declaration, block);
      signatures.set(key, signature);
      const described = describeKind(declaration.kind, declaration.type);
      if (described !== describeSignature(signature)) signature.clash ??= described;
      else if (signature.kind === 'question') {
        addAll(signature.choicesByKey, declaration.choices, signature.choices);
        signature.range ??= declaration.range;
      } else if (signature.kind === 'flowchart' && signature.block === block) {
        addAll(signature.start, declaration.starts);
        addAll(signature.exit, declaration.exits);
      }
    }
  }
  return signatures;
});

function emptySignature({ kind, name, type = 'info' }: Declaration, block: BlockId): Signature {
  if (kind === 'question') return { kind, name, type, choices: [], choicesByKey: new Map() };
  return kind === 'flowchart' ? { kind, name, block, start: new Map(), exit: new Map() } : { kind, name };
}

export const signatureOf = perKnowledgeBase(
  (wiki, compiler, key: string) => signaturesOf(wiki, compiler).get(key),
  sameData,
);

const namesOfKinds = perKnowledgeBase((wiki, compiler, kinds: string) => {
  const wanted = kinds.split(',');
  return [...signaturesOf(wiki, compiler).values()].filter(({ kind }) => wanted.includes(kind)).map(({ name }) => name);
}, sameData);

const nearestOfKinds = perKnowledgeBase((wiki, compiler, kinds: string) =>
  nearestAmong(namesOfKinds(wiki, compiler, kinds)),
);

/** The key is the kinds with commas between them, a blank, and the misspelt name. */
export const nearestTermOf = perKnowledgeBase((wiki, compiler, key: string) => {
  const at = key.indexOf(' ');
  return nearestOfKinds(wiki, compiler, key.slice(0, at))(key.slice(at + 1));
});

/** The choices of all questions, by key; each with its question, unless several have it. */
export const allChoicesOf = query((wiki, compiler: BlockId) => {
  const choices = new Map<string, { readonly name: string; readonly onlyOwner?: string }>();
  for (const signature of signaturesOf(wiki, compiler).values()) {
    if (signature.kind !== 'question') continue;
    for (const [key, name] of signature.choicesByKey)
      choices.set(key, choices.has(key) ? { name } : { name, onlyOwner: signature.name });
  }
  return choices;
}, sameData);
