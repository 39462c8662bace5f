/** Defines a missing class, property or individual. */
import type { Block } from '../markup/block';
import { prefixesOf } from '../ontology/prefixes';
import { readingOf } from '../ontology/syntax/read-block';
import type { TermKind } from '../ontology/syntax/reading';
import { STOCK_PREFIXES } from '../ontology/vocabulary';
import { unique } from '../runtime/collections';
import { quoted } from '../runtime/words';
import type { BlockId } from '../wiki/blocks';
import type { Wiki } from '../wiki/memo/query';
import type { Edit, Fault, Fix } from './fix';
import { appendTo, bestHome, elsewhere, newBlockFor, type User } from './homes';
import { nameAt, type UsedName } from './ontology-names';

const KINDS = {
  class: { markup: 'Class', type: 'rdfs:Class' },
  property: { markup: 'ObjectProperty', type: 'rdf:Property' },
  individual: { markup: 'Individual', type: 'owl:Thing' },
};

export function defineOntologyTerm(wiki: Wiki, fault: Fault): Fix[] {
  const found = nameAt(wiki, fault);
  if (!found) return [];
  const { user, ontology, name } = found;
  // A standard vocabulary is not the wiki's to extend.
  if (!prefixesOf(wiki, ontology).has(name.prefix) || Object.hasOwn(STOCK_PREFIXES, name.prefix)) return [];
  if (name.local.includes('"')) return [];
  return unique<TermKind>([name.likelyKind, 'class', 'property', 'individual']).map((kind) => {
    const edit = definitionOf(wiki, user, kind, name);
    const title = `Define the ${kind} ${quoted(`${name.prefix}:${name.local}`)}${elsewhere(wiki, edit, fault.file)}`;
    return { title, edits: [edit] };
  });
}

/** Goes to the block that defines most terms of that kind and prefix. */
function definitionOf(wiki: Wiki, user: User, kind: TermKind, name: UsedName): Edit {
  const { markup } = KINDS[kind];
  const lines = new Map<BlockId, string>();
  const home = bestHome(wiki, user, (block, id) => {
    if ((block.markup !== markup && block.markup !== 'Turtle') || hasSideEffects(block)) return undefined;
    const { definitions, problems } = readingOf(wiki, id);
    const siblings = [...definitions].filter(([one, its]) => its === kind && (one.prefix || 'lns') === name.prefix);
    const isTurtle = block.markup === 'Turtle';
    if (isTurtle && (siblings.length === 0 || problems.some(({ code }) => code.severity === 'error'))) return undefined;
    lines.set(id, isTurtle ? statementDefining(name, kind) : spelt(name));
    return siblings.length;
  });
  return home === undefined
    ? newBlockFor(wiki, user.id, markup, [spelt(name)])
    : appendTo(wiki, home, [lines.get(home) ?? '']);
}

/** `@type`, `@domain` and the like would hold for the new term, too. */
function hasSideEffects({ annotations }: Block): boolean {
  return annotations.some(({ name }) => name.text.toLowerCase() !== 'package');
}

export function statementDefining(name: UsedName, kind: TermKind): string {
  return `${spelt(name)} rdf:type ${KINDS[kind].type} .`;
}

function spelt({ prefix, local }: UsedName): string {
  return /^[\p{L}\p{N}_][\p{L}\p{N}_-]*$/u.test(local) ? `${prefix}:${local}` : `${prefix}:"${local}"`;
}
