/** Checks a query that stands in a block, and finds the terms that it names. */
import type { Problem } from '../../markup/problem';
import type { Slice } from '../../markup/text';
import type { BlockId } from '../../wiki/blocks';
import { ontologiesOfBlock } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import type { PlacedProblem } from '../../wiki/places';
import { lookUpName, prefixesOf, type NameLookUp } from '../ontology';
import { syntaxProblemsOf } from './syntax';
import { declaredPrefixes, isKeyword, nameIn, tokensOf, type Token } from './tokens';

/** Syntax errors, refusals and undefined terms, with offsets that count as the slice's do. */
export function checkQuery(wiki: Wiki, block: BlockId, query: Slice): PlacedProblem[] {
  const names = problemsOfNames(ontologiesOfBlock(wiki, block), (ontology) => namesInQuery(wiki, ontology, query));
  return [...checkSyntax(wiki, query), ...names];
}

/** Syntax errors and refusals alone. */
export function checkSyntax(wiki: Wiki, { text, start }: Slice): Problem[] {
  return syntaxProblemsOf(wiki, text).map((one) => ({ ...one, start: start + one.start, end: start + one.end }));
}

/** A fault that several ontologies find is given once. */
export function problemsOfNames(
  ontologies: readonly BlockId[],
  namesIn: (ontology: BlockId) => readonly NameLookUp[],
): PlacedProblem[] {
  const found = new Map<string, PlacedProblem>();
  for (const ontology of ontologies)
    for (const one of namesIn(ontology).flatMap((name) => name.problems)) {
      const key = JSON.stringify(one);
      found.set(key, { ...one, onlyIn: [...(found.get(key)?.onlyIn ?? []), ontology] });
    }
  return [...found.values()];
}

/** `prefixes` are declared outside the text, as a query's are for its `@construct`. */
export function namesInQuery(
  wiki: Wiki,
  ontology: BlockId,
  query: Slice,
  outerPrefixes: ReadonlyMap<string, string> = new Map(),
): NameLookUp[] {
  const tokens = tokensOf(query);
  const prefixes = new Map([...outerPrefixes, ...declaredPrefixes(tokens)]);
  const own = prefixesOf(wiki, ontology);
  const namespaces = new Set(own.values());
  return tokens.flatMap((token, index) => {
    const name = nameIn(token);
    if (!name || name.local === '' || isKeyword(tokens[index - 2], 'PREFIX')) return [];
    const declared = prefixes.get(name.prefix);
    // The ontology cannot know the terms of a namespace that only the query declares.
    if (declared !== undefined && !namespaces.has(declared)) return [];
    const isKnown = declared !== undefined || own.has(name.prefix);
    if (isKnown ? isFunctionOrType(tokens, index) : token.kind === 'iri') return [];
    return lookUpName(wiki, ontology, token, { encoded: true, prefixes });
  });
}

function isFunctionOrType(tokens: readonly Token[], index: number): boolean {
  const next = tokens[index + 1];
  const isCall = next?.text === '(' && next.start === tokens[index]?.end;
  return isCall || (tokens[index - 1]?.text === '^' && tokens[index - 2]?.text === '^');
}
