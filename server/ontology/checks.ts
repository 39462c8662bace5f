/** The diagnostics of the ontology markups. None of them waits for reasoning. */
import { annotationValue, type Block } from '../markup/block';
import { problem, type Problem } from '../markup/problem';
import { unquoted } from '../markup/text';
import { counted, quoted } from '../runtime/words';
import type { BlockId } from '../wiki/blocks';
import { wikiCodes } from '../wiki/codes';
import { compilersOfBlock } from '../wiki/compilers';
import type { Wiki } from '../wiki/memo/query';
import { placeInBlock, type PlacedProblem } from '../wiki/places';
import { definitionsByTermOf } from '../wiki/terms';
import { ontologyCodes } from './codes';
import { definitionsIn } from './definitions';
import { importsOf } from './imports/imports';
import { meaningsIn, spellingKey } from './meanings';
import { problemWithName } from './name-problems';
import { multiDefinitionModeOf, RULE_SETS } from './options';
import { namespaceBlocksOf, prefixesOf } from './prefixes';
import { readingOf } from './syntax/read-block';

/** More undefined names than this in one block are no typing errors. */
const MAX_SUGGESTIONS = 10;
const MAX_RELATED = 10;

export function checkContent(wiki: Wiki, block: Block, id: BlockId): PlacedProblem[] {
  const found = compilersOfBlock(wiki, id).flatMap((ontology) =>
    [
      ...checkNames(wiki, ontology, id),
      ...checkRepeatedDefinitions(wiki, ontology, id),
      ...(block.markup === 'Namespace' ? checkPrefixes(wiki, ontology, id) : []),
    ].map((one) => ({ ...one, onlyIn: [ontology] })),
  );
  const once = new Map<string, (typeof found)[number]>();
  for (const one of found) {
    const key = `${one.start} ${one.severity ?? ''} ${one.message}`;
    once.set(key, { ...one, onlyIn: [...(once.get(key)?.onlyIn ?? []), ...one.onlyIn] });
  }
  return [...readingOf(wiki, id).problems, ...once.values()];
}

export function checkOntology(wiki: Wiki, block: Block, id: BlockId): Problem[] {
  const written = annotationValue(block, 'ruleset');
  const name = written && unquoted(written);
  const exact = name?.text.toUpperCase() ?? '';
  return [
    ...readingOf(wiki, id).problems,
    ...importsOf(wiki, id).flatMap((one) => one.problem ?? []),
    ...(name && name.text !== exact && RULE_SETS.has(exact)
      ? [problem(wikiCodes.extension, name, 'A KnowWE server knows this rule set only in upper case.', exact)]
      : []),
  ];
}

function checkNames(wiki: Wiki, ontology: BlockId, block: BlockId): Problem[] {
  const meaningOf = meaningsIn(wiki, ontology, block);
  const problems: Problem[] = [];
  const known = new Map<string, Problem | undefined>();
  let faults = 0;
  for (const name of readingOf(wiki, block).mentions) {
    if (name.type !== 'name') continue;
    const meaning = meaningOf(name);
    if (!meaning.fault && !meaning.notOnServer) continue;
    const key = `${name.end - name.start} ${spellingKey(name)}`;
    if (known.has(key) && !meaning.fault) continue;
    if (!known.has(key))
      known.set(key, problemWithName(wiki, ontology, name, meaning, !meaning.fault || faults++ < MAX_SUGGESTIONS));
    const found = known.get(key);
    if (found) problems.push({ ...found, start: name.start, end: name.end });
  }
  return problems;
}

/** A statement with such a prefix is left out, even where `@referenceValidationMode` makes no error of it. */
export function undeclaredPrefixesIn(wiki: Wiki, ontology: BlockId, block: BlockId): Problem[] {
  const meaningOf = meaningsIn(wiki, ontology, block);
  return readingOf(wiki, block).mentions.flatMap((name) =>
    name.type === 'name' && meaningOf(name).fault === 'unknown-prefix'
      ? problem(wikiCodes.undefinedTerm, name, `The prefix ${quoted(name.prefix ?? '')} is not declared.`)
      : [],
  );
}

function checkRepeatedDefinitions(wiki: Wiki, ontology: BlockId, block: BlockId): PlacedProblem[] {
  const mode = multiDefinitionModeOf(wiki, ontology);
  if (mode !== 'warn' && mode !== 'error') return [];
  const byTerm = definitionsByTermOf(wiki, ontology);
  return definitionsIn(wiki, ontology, block).flatMap((definition) => {
    const all = byTerm.get(definition.key) ?? [];
    if (all.length < 2) return [];
    const message = `${quoted(definition.name)} is defined ${counted(all.length, 'time')}.`;
    return {
      ...problem(ontologyCodes.repeatedDefinition, definition.place, message),
      severity: mode === 'warn' ? 'warning' : 'error',
      related: all
        .slice(0, MAX_RELATED)
        .filter((other) => other !== definition)
        .map(({ place }) => ({ message: 'Another definition', place })),
    };
  });
}

function checkPrefixes(wiki: Wiki, ontology: BlockId, block: BlockId): PlacedProblem[] {
  const prefixes = prefixesOf(wiki, ontology);
  return readingOf(wiki, block).prefixes.flatMap(({ prefix, namespace }): PlacedProblem | [] => {
    const valid = prefixes.get(prefix.text) ?? namespace;
    if (valid === namespace) return [];
    const related = namespaceBlocksOf(wiki, ontology).flatMap((id) =>
      readingOf(wiki, id)
        .prefixes.filter((other) => other.prefix.text === prefix.text && other.namespace === valid)
        .map((other) => ({ message: 'The declaration that holds', place: placeInBlock(id, other.prefix) })),
    );
    const message = `The prefix ${quoted(prefix.text)} already stands for ${quoted(valid)}, so this line has no effect.`;
    return { ...problem(ontologyCodes.prefixConflict, prefix, message), related };
  });
}
