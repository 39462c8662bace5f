/** What to say of a name that means no term. */
import type { Severity } from '../../protocol/results';
import { problem, type Problem } from '../markup/problem';
import { didYouMean, nearest } from '../runtime/nearest';
import { listed, quoted } from '../runtime/words';
import type { BlockId } from '../wiki/blocks';
import { wikiCodes } from '../wiki/codes';
import { compilerAt, compilersOf } from '../wiki/compilers';
import type { Wiki } from '../wiki/memo/query';
import { ontologyCodes } from './codes';
import { referenceModeOf } from './options';
import { prefixesOf } from './prefixes';
import { encodeLocalName } from './rdf';
import type { Name } from './syntax/reading';
import { localNameOf, terminologyOf, type Meaning, type Term } from './terminology';

const SEVERITIES: Readonly<Record<string, Severity>> = { warn: 'warning', greyout: 'hint' };

/** `suggests` may be turned off, where a block has very many faults. */
export function problemWithName(
  wiki: Wiki,
  ontology: BlockId,
  name: Name,
  { fault, notOnServer }: Meaning,
  suggests = true,
): Problem | undefined {
  if (!fault && !notOnServer) return undefined;
  const isLazy = name.prefix === undefined;
  // A lazy name without its term has no sensible IRI, so no mode hides that.
  const mode = isLazy ? 'error' : (referenceModeOf(wiki, ontology) ?? 'error');
  if (mode === 'ignore') return undefined;
  const shown = quoted(isLazy ? name.local.text : `${name.prefix}:${localNameOf(name)}`);
  if (!fault) {
    const message = `A KnowWE server reports ${shown} as undefined, unless the wiki defines it with this very prefix.`;
    return problem(wikiCodes.extension, name, message);
  }
  const rated = (found: Problem): Problem =>
    Object.hasOwn(SEVERITIES, mode) ? { ...found, severity: SEVERITIES[mode] } : found;
  if (fault === 'unknown-prefix') return rated(unknownPrefix(wiki, ontology, name));
  if (fault === 'ambiguous') {
    const rivals = terminologyOf(wiki, ontology).withLocalName(name.local.text).slice(0, 5).map(writtenName);
    return problem(ontologyCodes.ambiguousName, name, `${shown} may mean ${listed(rivals, 'or')}. Add the prefix.`);
  }
  const suggestion = suggests ? suggestTerm(wiki, ontology, name) : undefined;
  const message = `${shown} is not defined${inOntology(wiki, ontology)}.${didYouMean(suggestion)}`;
  return rated(problem(wikiCodes.undefinedTerm, name, message, suggestion));
}

function inOntology(wiki: Wiki, ontology: BlockId): string {
  return compilersOf(wiki, 'Ontology').length > 1 ? ` in ${quoted(compilerAt(wiki, ontology).name)}` : '';
}

function unknownPrefix(wiki: Wiki, ontology: BlockId, name: Name): Problem {
  const { prefix = '', local } = name;
  if (local.text.startsWith('//'))
    return problem(wikiCodes.undefinedTerm, name, 'A full IRI needs angle brackets.', `<${prefix}:${local.text}>`);
  const holders = terminologyOf(wiki, ontology)
    .withLocalName(localNameOf(name))
    .map((term) => term.prefix);
  const suggestion = nearest(prefix, holders) ?? nearest(prefix, prefixesOf(wiki, ontology).keys());
  const advice = didYouMean(suggestion) || ' Declare it in %%Namespace.';
  const message = `The prefix ${quoted(prefix)} is not declared${inOntology(wiki, ontology)}.${advice}`;
  const isWritten = local.start - name.start > prefix.length;
  const mended = isWritten && suggestion ? respelt(name, { prefix: suggestion, local: localNameOf(name) }) : undefined;
  return problem(wikiCodes.undefinedTerm, name, message, mended);
}

/** A near miss under the same prefix, else the same name under another. */
function suggestTerm(wiki: Wiki, ontology: BlockId, name: Name): string | undefined {
  const terminology = terminologyOf(wiki, ontology);
  const prefix = name.prefix === '' ? 'lns' : name.prefix;
  const term = terminology.nearestTo(prefix, localNameOf(name)) ?? terminology.withLocalName(localNameOf(name))[0];
  return term && respelt(name, term);
}

function writtenName({ prefix, local }: Pick<Term, 'prefix' | 'local'>): string {
  return /[\s,;[\]()<>]|\.$/.test(local) ? `${prefix}:"${local}"` : `${prefix}:${local}`;
}

/** The term, written in the way of `name`. */
function respelt(name: Name, term: Pick<Term, 'prefix' | 'local'>): string {
  if (name.spelling !== 'url-encoded') return writtenName(term);
  const encoded = `${term.prefix}:${encodeLocalName(term.local)}`;
  // SPARQL ends a prefixed name at the plus that stands for a blank.
  return name.local.end < name.end || /[+*]|\.$/.test(encoded) ? `<${encoded}>` : encoded;
}
