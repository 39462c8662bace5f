/** The names that an ontology's blocks use, and what each seems to be. */
import { decodeLocalName } from '../ontology/rdf';
import { nameIn, tokensOf } from '../ontology/sparql/tokens';
import { parseResource } from '../ontology/syntax/names';
import { isOntologyBlock, readingOf } from '../ontology/syntax/read-block';
import type { TermKind } from '../ontology/syntax/reading';
import { localNameOf } from '../ontology/terminology';
import { sliceAt } from '../markup/text';
import { isQueryBlock } from '../symbols/sources/prefixes';
import { blockOf, type BlockId } from '../wiki/blocks';
import { ontologiesOfBlock } from '../wiki/compilers';
import type { Wiki } from '../wiki/memo/query';
import { blockAround, type Fault } from './fix';
import type { User } from './homes';

export interface UsedName {
  readonly start: number;
  readonly prefix: string;
  /** Not encoded. */
  readonly local: string;
  readonly likelyKind: TermKind;
  readonly isDefinition?: boolean;
}

const BEFORE_CLASS = /(?:\sa|[:@](?:type|subClassOf|domain|range)[\s:=]*)\s*$/;

/** In a markup that states triples, or in a query. */
export function namesIn(wiki: Wiki, id: BlockId): UsedName[] {
  const { text, content } = blockOf(wiki, id);
  if (isQueryBlock(id))
    return tokensOf(content).flatMap((token) => (nameIn(token) && writtenName(text, token.start, token.text)) ?? []);
  if (!isOntologyBlock(id)) return [];
  const { mentions, statements, definitions } = readingOf(wiki, id);
  const predicates = new Set(statements.map(({ predicate }) => predicate));
  return mentions
    .filter((mention) => mention.type === 'name')
    .map((name) => ({
      start: name.start,
      prefix: name.prefix || 'lns',
      local: localNameOf(name),
      likelyKind: predicates.has(name) ? 'property' : standsForClass(text, name.start) ? 'class' : 'individual',
      isDefinition: definitions.has(name),
    }));
}

function standsForClass(text: string, start: number): boolean {
  return BEFORE_CLASS.test(text.slice(Math.max(0, start - 60), start));
}

/** Without a statement to go by, the first letter tells a property from an individual. */
function writtenName(text: string, start: number, written: string): UsedName | undefined {
  const name = parseResource(sliceAt(start, written));
  if (name?.type !== 'name') return undefined;
  const local = decodeLocalName(name.local.text);
  const likelyKind = standsForClass(text, start) ? 'class' : /^\p{Ll}/u.test(local) ? 'property' : 'individual';
  return { start, prefix: name.prefix || 'lns', local, likelyKind };
}

/** The name that a fault is about, if it lies in a block of some ontology. */
export function nameAt(wiki: Wiki, fault: Fault): { user: User; ontology: BlockId; name: UsedName } | undefined {
  const around = blockAround(wiki, fault);
  if (!around) return undefined;
  const { id, node, span } = around;
  const compilers = ontologiesOfBlock(wiki, id).filter((one) => fault.onlyIn?.includes(one) ?? true);
  const [ontology] = compilers;
  if (ontology === undefined) return undefined;
  const { text } = node.block;
  const name =
    namesIn(wiki, id).find(({ start }) => start === span.start) ??
    writtenName(text, span.start, text.slice(span.start, span.end));
  return name && !name.local.startsWith('//') ? { user: { id, compilers }, ontology, name } : undefined;
}
