/** What a dashboard's test lines, `ignore` lines and trigger name. */
import { declarationOf } from '../../ci/dashboards/declaration';
import { planTest } from '../../ci/dashboards/planned-test';
import { readTestLine, wordsOf, type Word } from '../../ci/dashboards/test-line';
import { installedTests } from '../../ci/installed-tests';
import { selectObjects } from '../../ci/objects';
import { alignValues, type Parameter } from '../../ci/parameters';
import type { TestDefinition } from '../../ci/test';
import { knowledgeBaseKind } from '../../ci/tests/knowledge/knowledge-base-kind';
import { annotationValues, type Block } from '../../markup/block';
import { subSlice, type Slice } from '../../markup/text';
import { PatternTooSlow } from '../../runtime/pattern';
import { blockOf, fileOfBlock, markupOfBlock, type BlockId } from '../../wiki/blocks';
import { compilersOf } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import { pageByTitle, pageNamed } from '../../wiki/pages';
import type { Occurrence } from '../symbol';
import { addressIn, pageIn } from './addresses';
import { annotationFields, plainField, quotableField, type Field } from './field';
import { caseIn, isDefined, nameIn } from './named';
import { namesInPattern } from './patterns';
import { termsInArgument } from './test-terms';

/** The arguments that name a term, by the name of their parameter. */
const TERM_PARAMETER = /question|solution|flowchart|^term$|^name$/i;

function testLinesOf(block: Block): Slice[] {
  return ['test', 'softTest', 'frozen'].flatMap((name) => annotationValues(block, name));
}

export function dashboardOccurrences(wiki: Wiki, id: BlockId): Occurrence[] {
  if (markupOfBlock(id) !== 'CIDashboard') return [];
  const block = blockOf(wiki, id);
  const { skipped } = declarationOf(wiki, id);
  return [
    ...testLinesOf(block).flatMap((line) => inTestLine(wiki, line)),
    ...skipped.map((name) => nameIn(plainField(name), name, 'test')),
    ...triggerFields(wiki, id).flatMap((pages) =>
      namesInPattern(pages, (field, written, name) => pageIn(field, written, pageByTitle(wiki, name))),
    ),
  ];
}

function fieldOf(word: Word): Field {
  return quotableField(word, word.quoted, /[\s()|"]|^\/\//);
}

/** Unquoted words are one name with blanks if there is such a page. */
function triggerFields(wiki: Wiki, id: BlockId): Field[] {
  const { trigger } = declarationOf(wiki, id);
  const block = blockOf(wiki, id);
  return (trigger.kind === 'save' ? trigger.pages : []).flatMap((pages) => {
    // Without a page of its own, the trigger of 2010 is given the monitored one.
    if (pages.start === annotationFields(block, 'monitoredArticle')[0]?.value.start) return [];
    const quoted = block.text[pages.start - 1] === '"';
    return (quoted || pageByTitle(wiki, pages.text) ? [{ ...pages, quoted }] : wordsOf(pages)).map(fieldOf);
  });
}

/** The names and patterns with which a dashboard chooses the pages that it tests and watches. */
export function pageSelectorsOf(wiki: Wiki, id: BlockId): Field[] {
  const selectors = testLinesOf(blockOf(wiki, id)).flatMap((line) => {
    const [name, selector] = readTestLine(line).lines.flat();
    const isOnPages = name && installedTests(wiki).get(name.text)?.object.name === 'Article';
    return isOnPages && selector ? fieldOf(selector) : [];
  });
  return [...selectors, ...triggerFields(wiki, id)];
}

function inTestLine(wiki: Wiki, value: Slice): Occurrence[] {
  const { lines, ignores } = readTestLine(value);
  const words = lines.flat();
  const [name, selector] = words;
  if (!name) return [];
  const { test, valueSpans } = planTest(wiki, value, 'normal');
  const definition = installedTests(wiki).get(test.name);
  const named = nameIn(fieldOf(name), name, 'test', test.name);
  if (!definition || !selector) return [named];
  const argumentsByStart = new Map(words.filter((word) => word !== selector).map((word) => [word.start, word]));
  const inArguments = (given: readonly (Word | undefined)[], parameters: readonly Parameter[] = []): Occurrence[] =>
    given.flatMap((word, index) => {
      const parameter = parameters[index] ?? parameters.at(-1);
      return word && parameter ? inArgument(wiki, definition, test.selector, parameter, word) : [];
    });
  return [
    named,
    ...objectsIn(wiki, definition.object.name, fieldOf(selector)),
    ...inArguments(
      valueSpans.map((span) => span && argumentsByStart.get(span.start)),
      definition.parameters,
    ),
    ...ignores.flatMap((line) => inArguments(alignValues(line.words, definition.ignore ?? []), definition.ignore)),
  ];
}

/** `kind` is the name of an `ObjectKind`. */
function objectsIn(wiki: Wiki, kind: string, selector: Field): Occurrence[] {
  if (kind === 'Query' || kind === 'ExpectedResult') {
    const named = kind === 'Query' ? 'query' : 'expected-result';
    const { value } = selector;
    const at = isDefined(wiki, named, value.text) ? -1 : value.text.lastIndexOf('@');
    if (at < 0) return [nameIn(selector, value, named)];
    const ontology = subSlice(value, at + 1);
    return [nameIn(selector, subSlice(value, 0, at), named), ...compilerIn(wiki, selector, ontology, ontology.text)];
  }
  return namesInPattern(selector, (field, written, name) => {
    if (kind === 'TestCase') return caseIn(wiki, field, written, name);
    if (kind !== 'Article') return compilerIn(wiki, field, written, name);
    return name.includes('/') ? addressIn(wiki, '', field, written) : pageIn(field, written, pageNamed(wiki, name));
  });
}

/** One without a name of its own goes by its page's, with a number if it is not alone there. */
function compilerIn(wiki: Wiki, field: Field, written: Slice, name: string): Occurrence[] {
  if (isDefined(wiki, 'compiler', name)) return [nameIn(field, written, 'compiler', name)];
  const unnumbered = name.replace(/-?(?<!\d)\d+$/, '');
  const page = compilersOf(wiki).find((one) => one.page === name || one.page === unnumbered)?.page;
  if (page === undefined) return [];
  return pageIn(field, subSlice(written, 0, written.text.length - (name.length - page.length)), pageNamed(wiki, page));
}

function inArgument(
  wiki: Wiki,
  test: TestDefinition,
  selector: string,
  parameter: Parameter,
  word: Word,
): Occurrence[] {
  const field = fieldOf(word);
  const lookUp = (find: Parameters<typeof namesInPattern>[1], value: Slice = word): Occurrence[] =>
    parameter.type === 'regex' ? namesInPattern(field, find, value) : find(field, value, value.text);
  const pages = (value?: Slice): Occurrence[] =>
    lookUp((one, written, name) => pageIn(one, written, pageNamed(wiki, name)), value);
  const isIgnore = test.ignore?.includes(parameter) ?? false;
  if (parameter.name === 'KnowledgeBase') return objectsIn(wiki, knowledgeBaseKind.name, field);
  if (/\bpage$/.test(parameter.name)) return pages();
  if (parameter.name === 'message') return word.text.startsWith('article:') ? pages(subSlice(word, 8)) : [];
  if (isIgnore && parameter.name === 'name' && parameter.type === 'regex')
    return objectsIn(wiki, test.object.name, field);
  if (!TERM_PARAMETER.test(parameter.name)) return [];
  const compilers = compilersUnderTest(wiki, test, selector);
  const value = parameter.name.includes('#') ? subSlice(word, 0, word.text.search(/#|$/)) : word;
  return lookUp((one, written, name) => termsInArgument(wiki, compilers, one, written, name), value);
}

function compilersUnderTest(wiki: Wiki, { object }: TestDefinition, selector: string): BlockId[] {
  try {
    const keys = new Set(selectObjects(wiki, object, selector).map(({ key }) => key));
    return compilersOf(wiki).flatMap(({ id }) => (keys.has(id) || keys.has(fileOfBlock(id)) ? id : []));
  } catch (error) {
    if (error instanceof PatternTooSlow) return [];
    throw error;
  }
}
