/** The graph that a visualization block stands for, or why there is none. */
import { annotationValue, annotationValues, openerSpan } from '../../markup/block';
import { sliceAt, type Slice, type Span } from '../../markup/text';
import { entailedOf, lookUpName, prefixesOf, ReasoningTooLarge } from '../../ontology/ontology';
import type { Triple } from '../../ontology/rdf';
import type { Answer } from '../../ontology/sparql/answer';
import { answerOf } from '../../ontology/sparql/answers';
import { counted, listed, quoted } from '../../runtime/words';
import { blockOf, type BlockId } from '../../wiki/blocks';
import { ontologiesOfBlock } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import { rulesOf } from '../../wiki/packages';
import { placeInBlock } from '../../wiki/places';
import { emptyPicture, noPicture, type NoPicture } from '../picture';
import { Annotations, entriesIn } from './annotations';
import { buildGraph, type Graph } from './graph';
import { contentOptions, timeLimitOf } from './options';
import { wrongVariables } from './query-check';
import { Selector } from './selection';
import { PLACEHOLDER } from './templates';
import { Vocabulary } from './vocabulary';

const MAX_NODES = 1000;
const MAX_EDGES = 3000;
/** Filters can take out many rows, but not so many that these would fit. */
const MAX_STATEMENTS = 50_000;

export interface Content {
  readonly kind: 'content';
  readonly ontology: BlockId;
  readonly graph: Graph;
  readonly vocabulary: Vocabulary;
  readonly notes: readonly string[];
}

/** Unwinds to `contentOf`. Without a span it concerns the block as a whole. */
class Obstacle extends Error {
  constructor(
    readonly title: string,
    advice: string,
    readonly span?: Span,
  ) {
    super(advice);
  }
}

/** One that is nobody's mistake. */
class NothingToDraw extends Obstacle {}

/** Throws Pending. */
export function contentOf(wiki: Wiki, id: BlockId, concept: string | undefined): Content | NoPicture {
  try {
    return gather(wiki, id, concept);
  } catch (error) {
    const opener = openerSpan(blockOf(wiki, id));
    if (error instanceof Obstacle) {
      const place = placeInBlock(id, error.span ?? opener);
      return (error instanceof NothingToDraw ? emptyPicture : noPicture)(error.title, error.message, place);
    }
    if (error instanceof ReasoningTooLarge)
      return noPicture('The ontology is too large', error.message, placeInBlock(id, opener));
    throw error;
  }
}

function gather(wiki: Wiki, id: BlockId, concept: string | undefined): Content {
  const [ontology] = ontologiesOfBlock(wiki, id);
  if (ontology === undefined) {
    const packages = listed(rulesOf(wiki, id).map(quoted), 'or');
    throw new Obstacle(
      'No ontology',
      `No %%Ontology uses the package ${packages}. Add that package to an ontology's @uses, or put this block into a package that one uses.`,
    );
  }
  const given = new Annotations(wiki, id);
  const options = contentOptions(wiki, ontology, given);
  const vocabulary = new Vocabulary(entailedOf(wiki, ontology), prefixesOf(wiki, ontology), options);
  const selector = new Selector(vocabulary, options);
  const block = blockOf(wiki, id);
  const isWalked = block.markup === 'ConceptVisualization';

  const own = isWalked
    ? annotationValues(block, 'concept').flatMap(entriesIn)
    : [annotationValue(block, 'templateDefaultConcept') ?? []].flat();
  const concepts =
    concept === undefined
      ? own.map((name) => conceptNamed(wiki, ontology, name, name))
      : [conceptNamed(wiki, ontology, sliceAt(0, /^(?:\w+:\/\/|urn:)/.test(concept) ? `<${concept}>` : concept))];
  if (isWalked && concepts.length === 0)
    throw new Obstacle('No concept', 'Name the term to start from, with @concept.');

  const { rows, notes } = isWalked ? { rows: [], notes: [] } : rowsOf(wiki, id, ontology, concepts[0], given);
  const selection = isWalked ? selector.fromConcepts(concepts) : selector.fromRows(rows, concepts);
  const narrow = isWalked
    ? 'Lower @successors and @predecessors, or use @filterRelations or @excludeRelations.'
    : 'Narrow the query with a FILTER or a LIMIT.';
  if (selection.statements.length > MAX_STATEMENTS)
    throw tooMany(selection.statements.length, 'edge', MAX_EDGES, narrow);
  const graph = buildGraph(selection, vocabulary, options, isWalked);
  if (graph.nodes.length > MAX_NODES) throw tooMany(graph.nodes.length, 'node', MAX_NODES, narrow);
  const edges = graph.edges.length + graph.stubs.length;
  if (edges > MAX_EDGES) throw tooMany(edges, 'edge', MAX_EDGES, narrow);
  if (graph.nodes.length === 0) {
    throw new NothingToDraw(
      'Nothing is left to draw',
      `The query has ${counted(rows.length, 'row')}, but the annotations leave all of it out. Loosen the @exclude, @filter, @show or depth annotations.`,
    );
  }
  return { kind: 'content', ontology, graph, vocabulary, notes };
}

function tooMany(count: number, noun: string, limit: number, advice: string): Obstacle {
  return new Obstacle(
    `Too many ${noun}s`,
    `The graph has ${counted(count, noun)}, and the limit is ${limit}. ${advice}`,
  );
}

function conceptNamed(wiki: Wiki, ontology: BlockId, name: Slice, span?: Span): string {
  const { iri, problems } = lookUpName(wiki, ontology, name);
  const store = entailedOf(wiki, ontology);
  const isUsed = (term: string): boolean =>
    store.match(term).length > 0 ||
    store.match(undefined, undefined, term).length > 0 ||
    store.match(undefined, term).length > 0;
  // The IRI goes into a query, where it must stay one token.
  if (iri !== undefined && !/[\s<>"{}|^`\\]/.test(iri) && isUsed(iri)) return iri;
  const cause = problems[0]?.message ?? `The ontology says nothing about ${quoted(name.text)}.`;
  throw new Obstacle('Unknown concept', `${cause} Name one of the ontology's terms, as prefix:name.`, span);
}

function rowsOf(
  wiki: Wiki,
  id: BlockId,
  ontology: BlockId,
  concept: string | undefined,
  given: Annotations,
): { rows: Triple[]; notes: string[] } {
  const { content } = blockOf(wiki, id);
  if (content.text === '') throw new Obstacle('No query', wrongVariables([]));
  const text = content.text.replace(PLACEHOLDER, (placeholder) => (concept ? `<${concept}>` : placeholder));
  const answer = answerOf(wiki, { ontology, text, limitMs: timeLimitOf(given) });
  if (answer.kind === 'failed' && answer.cause === 'invalid' && text.search(PLACEHOLDER) >= 0) {
    throw new NothingToDraw(
      'The template needs a concept',
      'Say what %1$ stands for with @templateDefaultConcept, or choose "Visualize with template" on a node of another graph.',
    );
  }
  if (answer.kind !== 'table' || answer.variables.length !== 3) throw obstacleOf(answer, content);
  if (answer.rows.length === 0) {
    throw new NothingToDraw(
      'The query has no rows',
      'Check its names and filters. If it relies on inferred statements, the %%Ontology needs a @ruleset.',
      content,
    );
  }
  const rows = answer.rows.filter((row): row is Triple => answer.variables.every((_, at) => row[at] !== undefined));
  if (rows.length === 0) {
    throw new Obstacle(
      'The query has no complete rows',
      'Each row leaves a variable unbound. Check that the three selected variables all occur in the pattern.',
      content,
    );
  }
  const skipped = answer.rows.length - rows.length;
  return { rows, notes: skipped > 0 ? [`Left out for an unbound variable: ${counted(skipped, 'row')}.`] : [] };
}

function obstacleOf(answer: Answer, query: Span): Obstacle {
  if (answer.kind !== 'failed')
    return new Obstacle(
      'A graph needs three variables',
      wrongVariables(answer.kind === 'table' ? answer.variables : []),
      query,
    );
  const titles = {
    invalid: 'The query is not valid',
    timeout: 'The query timed out',
    'too-large': 'Too many rows',
    error: 'The query failed',
  };
  return new Obstacle(titles[answer.cause], answer.message, query);
}
