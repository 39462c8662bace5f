import { buffer } from 'node:stream/consumers';
import { findingLine } from '../../ci/reports/wording';
import { compilerFindings } from '../../ci/tests/ontology/compiler-problems';
import { LineIndex, sliceAt, type Slice } from '../../markup/text';
import { prefixesOf } from '../../ontology/ontology';
import { answerOf, type Question } from '../../ontology/sparql/answers';
import { checkSyntax, namesInQuery } from '../../ontology/sparql/check';
import { endpoints } from '../../ontology/sparql/endpoint/endpoints';
import { checkQueryReference, NO_ONTOLOGY, queriesNamed, questionOf } from '../../ontology/sparql/queries';
import { parseTimeout, timeoutFormat } from '../../ontology/sparql/timeout';
import { counted, quoted } from '../../runtime/words';
import { blockOf, type BlockId } from '../../wiki/blocks';
import { compilerAt, ontologiesOfBlock } from '../../wiki/compilers';
import { decode, withPlainLineEnds } from '../../wiki/encoding';
import { whenReady } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import { locate, placeInBlock, type PlacedProblem } from '../../wiki/places';
import { chooseOntology, pickByOntology } from '../choose-ontology';
import { CallError, exitStatus } from '../exit';
import { placedLine, readPages, requireValidSettings, withWiki } from '../opened-wiki';
import { deliverData } from '../output';
import { say } from '../terminal';
import { wikiFolder } from '../wiki-folder';
import type { QueryOptions } from './query';
import { answerFormats } from './query-formats';

interface Chosen {
  readonly question: Question;
  readonly block?: BlockId;
}

export async function runQuery(argument: string, options: QueryOptions): Promise<number> {
  const limitMs = options.timeout === undefined ? undefined : parseTimeout(options.timeout);
  if (options.timeout !== undefined && limitMs === undefined)
    throw new CallError(`--timeout must be ${timeoutFormat.description}, not ${quoted(options.timeout)}.`);
  const root = wikiFolder(undefined, options.wiki);
  const text = withPlainLineEnds(argument === '-' ? decode(await buffer(process.stdin)).text : argument);
  return withWiki(root, async (wiki) => {
    await requireValidSettings(wiki);
    await readPages(wiki);
    const chosen = await whenReady(() => choose(wiki, text, options.ontology));
    for (const warning of await whenReady(() => check(wiki, chosen))) say(warning);
    const question = { ...chosen.question, limitMs: limitMs ?? chosen.question.limitMs };
    const answer = await whenReady(() => answerOf(wiki, question));
    if (answer.kind === 'failed') {
      say(answer.message);
      return answer.cause === 'invalid' ? exitStatus.wrongCall : exitStatus.problems;
    }
    const prefixes = await whenReady(() => prefixesOf(wiki, question.ontology));
    await deliverData(answerFormats[options.format](answer, prefixes), options.out);
    if (!endpoints().has(compilerAt(wiki, question.ontology).name)) await warnOfErrors(wiki, question.ontology);
    return exitStatus.passed;
  });
}

async function warnOfErrors(wiki: Wiki, ontology: BlockId): Promise<void> {
  const errors = await whenReady(() => compilerFindings(wiki, ontology, 'error', { ignores: [] }));
  if (!errors[0]) return;
  say(`The ontology has ${counted(errors.length, 'error')}, so the answer may lack statements. The first is:`);
  say(placedLine(wiki, errors[0]));
}

function choose(wiki: Wiki, text: string, ontologyName: string | undefined): Chosen {
  const at = text.lastIndexOf('@');
  const readings = [
    [text],
    [text.replace(/^@/, '')],
    [text.slice(0, Math.max(at, 0)).replace(/^@/, ''), text.slice(at + 1)],
  ];
  for (const [name = '', wanted = ontologyName] of readings) {
    const blocks = queriesNamed(wiki, name);
    if (blocks.length === 0) continue;
    const candidates = blocks.flatMap((block) =>
      ontologiesOfBlock(wiki, block).map((ontology) => ({ block, ontology })),
    );
    if (candidates.length === 0) throw new CallError(NO_ONTOLOGY);
    const { block, ontology } = pickByOntology(wiki, candidates, wanted);
    return { block, question: questionOf(wiki, block, ontology) };
  }
  if (/^[^\s{]+$/.test(text))
    throw new CallError(checkQueryReference(wiki, sliceAt(0, text.replace(/^@/, '')))[0]?.message);
  return { question: { ontology: chooseOntology(wiki, ontologyName), text } };
}

/** Throws for a query that cannot run, and returns the warnings. */
function check(wiki: Wiki, { question, block }: Chosen): string[] {
  const query: Slice = block ? blockOf(wiki, block).content : sliceAt(0, question.text);
  const describe = (problem: PlacedProblem): string => {
    const place = block
      ? locate(wiki, placeInBlock(block, problem))
      : { file: 'query', range: new LineIndex(query.text).range(problem) };
    return findingLine({ ...place, message: problem.message });
  };
  const problems = checkSyntax(wiki, query);
  const fault = problems.find(({ code }) => code.severity === 'error');
  if (fault) throw new CallError(describe(fault));
  return [...problems, ...namesInQuery(wiki, question.ontology, query).flatMap((name) => name.problems)].map(describe);
}
