/** Triples that queries add to their ontology: `@construct` and `%%SparqlConstruct`. */
import { annotationValues, openerSpan, type Block } from '../../markup/block';
import { problem, type Problem } from '../../markup/problem';
import { sliceAt, type Slice, type Span } from '../../markup/text';
import { titleOf } from '../../wiki/articles';
import { blockOf, fileOfBlock, markupOfBlock, type BlockId } from '../../wiki/blocks';
import { compiledBlocksOf } from '../../wiki/compilers';
import { query, sameData, summary, type Wiki } from '../../wiki/memo/query';
import { placeInBlock } from '../../wiki/places';
import { entailedBeforeConstructsOf, ReasoningTooLarge, type ConstructedChunk, type Entailment } from '../ontology';
import { compareTriples, isBlank, isIri, isLiteral, type RdfTerm, type Triple } from '../rdf';
import { answerOf } from './answers';
import { checkSyntax } from './check';
import { sparqlCodes } from './codes';
import { questionOf } from './queries';
import { isKeyword, queryFormIn, selectsAll, tokensOf, variablesIn } from './tokens';

/** A CONSTRUCT query, and what in its block stands for it. */
interface Recipe extends Span {
  readonly text: string;
}

const recipesOf = summary((wiki, id: BlockId): readonly Recipe[] => {
  const block = blockOf(wiki, id);
  const { text, start } = block.content;
  if (block.markup === 'SparqlConstruct') return formProblems(block).length > 0 ? [] : [{ ...openerSpan(block), text }];
  const selectAt = (queryFormIn(tokensOf(block.content))?.start ?? start) - start;
  return annotationValues(block, 'construct').map((template) => ({
    ...template,
    text: `${text.slice(0, selectAt)}CONSTRUCT {${template.text}\n} WHERE {${text.slice(selectAt)}\n}`,
  }));
});

const chunksOfBlock = query((wiki, key: string): readonly ConstructedChunk[] => {
  const [ontology, id] = JSON.parse(key) as [BlockId, BlockId];
  return recipesOf(wiki, id).flatMap((recipe, index) => {
    const answer = answerOf(wiki, { ...questionOf(wiki, id, ontology), text: recipe.text, beforeConstructs: true });
    // Without its triples, a test that expects no rows would pass.
    if (answer.kind === 'failed') {
      const page = titleOf(wiki, fileOfBlock(id));
      throw new ReasoningTooLarge(`The triples that a query on "${page}" constructs are missing. ${answer.message}`);
    }
    if (answer.kind !== 'table') return [];
    const chunkKey = `construct ${index} ${id}`;
    const base = entailedBeforeConstructsOf(wiki, ontology);
    const triples = (answer.rows as readonly Triple[])
      .filter(([subject, predicate]) => !isLiteral(subject) && isIri(predicate))
      .map(([subject, predicate, object]): Triple => [
        apart(subject, chunkKey, base),
        predicate,
        apart(object, chunkKey, base),
      ]);
    return { key: chunkKey, triples: triples.sort(compareTriples), place: placeInBlock(id, recipe) };
  });
}, sameData);

/** Two queries give their new blank nodes the same labels. */
function apart(term: RdfTerm, owner: string, base: Entailment): RdfTerm {
  const isNew = isBlank(term) && base.match(term).length + base.match(undefined, undefined, term).length === 0;
  return isNew ? `${term}-${Buffer.from(owner).toString('hex')}` : term;
}

export function constructedChunksOf(wiki: Wiki, ontology: BlockId): ConstructedChunk[] {
  return compiledBlocksOf(wiki, ontology)
    .filter((id) => ['Sparql', 'SparqlConstruct'].includes(markupOfBlock(id)) && recipesOf(wiki, id).length > 0)
    .flatMap((id) => chunksOfBlock(wiki, JSON.stringify([ontology, id])));
}

/** For a block that constructs triples. */
export function checkConstruct(wiki: Wiki, block: Block): Problem[] {
  const templates = annotationValues(block, 'construct');
  if (block.markup === 'Sparql' && templates.length === 0) return [];
  return [...formProblems(block), ...templates.flatMap((template) => checkTemplate(wiki, block, template))];
}

function formProblems(block: Block): Problem[] {
  const form = queryFormIn(tokensOf(block.content));
  const [user, wanted] = block.markup === 'Sparql' ? ['@construct', 'SELECT'] : ['%%SparqlConstruct', 'CONSTRUCT'];
  if (!form || isKeyword(form, wanted)) return [];
  return [problem(sparqlCodes.wrongForm, form, `${user} needs a ${wanted} query.`)];
}

function checkTemplate(wiki: Wiki, block: Block, template: Slice): Problem[] {
  const opening = 'CONSTRUCT {';
  const faults = checkSyntax(wiki, sliceAt(template.start - opening.length, `${opening}${template.text}\n} WHERE {}`));
  const incomplete = problem(sparqlCodes.syntax, template, '@construct needs a subject, a predicate and an object.');
  if (faults.length > 0) return faults.map((one) => (one.end > template.end ? incomplete : one));
  const selected = selectedVariables(block.content);
  return tokensOf(template)
    .filter(({ kind, text }) => kind === 'variable' && !selected.includes(text.slice(1)))
    .map((token) => problem(sparqlCodes.syntax, token, `The query does not select ${token.text}.`));
}

function selectedVariables(select: Slice): string[] {
  const tokens = tokensOf(select);
  const clause = tokens.slice(
    0,
    Math.max(
      0,
      tokens.findIndex(({ text }) => text === '{'),
    ),
  );
  return variablesIn(selectsAll(tokens) ? tokens : clause);
}
