/** The text that `%%InlineSparql` stands for. */
import { annotationText, type Block } from '../../markup/block';
import { unquoted } from '../../markup/text';
import { ontologiesOfBlock } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import { prefixesOf } from '../ontology';
import { isLiteral, literalParts, showTerm, splitIri, type Prefixes, type RdfTerm } from '../rdf';
import { failure, type Failure } from './answer';
import { answerOf } from './answers';
import { checkQueryReference, NO_ONTOLOGY, queriesNamed, questionOf } from './queries';

/** Throws Pending. */
export function inlineResultOf(wiki: Wiki, block: Block): string | Failure {
  const name = unquoted(block.content);
  const [query] = queriesNamed(wiki, name.text);
  if (!query) return failure('invalid', checkQueryReference(wiki, name)[0]?.message ?? '');
  const [ontology] = ontologiesOfBlock(wiki, query);
  if (!ontology) return failure('invalid', NO_ONTOLOGY);
  const answer = answerOf(wiki, questionOf(wiki, query, ontology));
  if (answer.kind !== 'table') return answer.kind === 'failed' ? answer : String(answer.value);

  const setting = (annotation: string): string | undefined => annotationText(block, annotation);
  if (setting('count')?.toLowerCase() === 'true') return String(answer.rows.length);
  const prefixes = prefixesOf(wiki, ontology);
  const separator = setting('separator') ?? ', ';
  return answer.rows
    .map((row) => row.flatMap((term) => (term === undefined ? [] : bareText(prefixes, term))).join(separator))
    .join(setting('rowSeparator') ?? separator);
}

function bareText(prefixes: Prefixes, term: RdfTerm): string {
  return isLiteral(term) ? literalParts(term).text : (splitIri(prefixes, term)?.local ?? showTerm(prefixes, term));
}
