/** Turns questions and answers into the objects of api/index.d.ts. */
import type * as Api from '../../../api/index';
import type { Place } from '../../wiki/places';
import type { Ask, BlockData, PageHandle } from './questions';

/** An argument that is left out is null, which JSON can carry. */
type ArgumentData = Readonly<Record<string, string | number | { source: string; flags: string } | null>>;

/** One call of a test, as plain data. */
export interface TestData {
  readonly object: string;
  readonly page: PageHandle;
  readonly args: ArgumentData;
  readonly ignores: readonly ArgumentData[];
}

/** What users' code reported. It is checked before use. */
export interface Reported {
  readonly status: 'failure' | 'warning';
  readonly message: unknown;
  readonly place: unknown;
}

export interface ApiObjects extends Api.Reporter {
  readonly wiki: Api.Wiki;
  readonly reported: readonly Reported[];
  readonly page: (handle: PageHandle) => Api.Page;
  readonly block: (data: BlockData) => Api.Block;
  readonly testContext: (data: TestData) => Api.TestContext;
}

/** The sandbox runs this function from its source text, so it must use nothing from outside its own body. */
export function createObjects(ask: Ask, onReport?: () => void): ApiObjects {
  const reported: Reported[] = [];

  function once<T>(read: () => T): () => T {
    let known: { readonly value: T } | undefined;
    return () => (known ??= { value: read() }).value;
  }

  function searchable(text: () => string, place: Place, shift: number): Pick<Api.SourceText, 'place' | 'at' | 'find'> {
    const at = (start: number, end: number): Place => ({ ...place, start: shift + start, end: shift + end });
    function find(pattern: RegExp | string): Api.Match[] {
      const everywhere =
        typeof pattern === 'string'
          ? new RegExp(pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'g')
          : new RegExp(pattern, pattern.global ? pattern.flags : `${pattern.flags}g`);
      return [...text().matchAll(everywhere)]
        .filter(([hit]) => hit !== '')
        .map((hit) => ({ text: hit[0], groups: hit.slice(1), place: at(hit.index, hit.index + hit[0].length) }));
    }
    return { place, at, find };
  }

  function block({ markup, page: name, annotations, content, place }: BlockData): Api.Block {
    return {
      ...searchable(() => content.text, place, content.start),
      markup,
      page: name,
      text: content.text,
      annotations,
      annotation: (wanted) => annotations.find((one) => one.name === wanted.toLowerCase()),
    };
  }

  function page({ name, file }: PageHandle): Api.Page {
    const text = once(() => ask('text', file));
    const headings = once(() => ask('headings', file));
    const links = once(() => ask('links', file));
    const blocks = once(() => ask('blocksIn', file).map(block));
    return {
      ...searchable(text, { file, start: 0, end: 0 }, 0),
      name,
      file,
      get text() {
        return text();
      },
      get headings() {
        return headings();
      },
      get links() {
        return links();
      },
      get referrers() {
        return ask('referrers', file).map(page);
      },
      get blocks() {
        return blocks();
      },
      get attachments() {
        return ask('attachments', name);
      },
    };
  }

  function select(query: string, ontology?: string): Api.Row[] {
    const located = (value: Omit<Api.RdfValue, 'place'>): Api.RdfValue => ({
      ...value,
      get place() {
        return value.kind === 'iri' ? ask('definition', value.value, ontology) : undefined;
      },
    });
    const { variables, rows } = ask('select', query, ontology);
    return rows.map((row) =>
      Object.fromEntries(variables.map((name, index) => [name, row[index] ? located(row[index]) : undefined])),
    );
  }

  const pages = once(() => ask('pages').map(page));
  const wiki: Api.Wiki = {
    get pages() {
      return pages();
    },
    page(name) {
      const found = ask('page', name);
      return found && page(found);
    },
    blocks: (markup) => ask('blocks', markup).map(block),
    terms: (compiler) => ask('terms', compiler),
    select,
    ask: (query, ontology) => ask('ask', query, ontology),
  };

  const reporter =
    (status: Reported['status']): Api.Report =>
    (message, where) => {
      onReport?.();
      reported.push({ status, message, place: typeof where === 'object' && 'place' in where ? where.place : where });
    };
  const [fail, warn] = [reporter('failure'), reporter('warning')];

  function values(data: ArgumentData): Api.Arguments {
    const byName: Api.Arguments = Object.fromEntries(
      Object.entries(data).map(([name, value]) => [
        name,
        value === null ? undefined : typeof value === 'object' ? new RegExp(value.source, value.flags) : value,
      ]),
    );
    // No comparison with a misspelt argument would hold, and so the test would pass.
    return new Proxy(byName, {
      get(target, name): unknown {
        if (typeof name === 'symbol' || name in target || ['then', 'toJSON'].includes(name))
          return Reflect.get(target, name);
        throw new Error(`The test has no parameter "${name}". It has ${Object.keys(target).join(', ') || 'none'}.`);
      },
    });
  }

  const testContext = (data: TestData): Api.TestContext => ({
    wiki,
    object: data.object,
    page: page(data.page),
    args: values(data.args),
    ignores: data.ignores.map(values),
    fail,
    warn,
  });

  return { wiki, reported, fail, warn, page, block, testContext };
}
