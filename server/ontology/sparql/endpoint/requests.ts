/** Talks to a store, and lets no result through that may be incomplete. */
import { unescape } from 'node:querystring';
import { z } from 'zod';
import { sliceAt } from '../../../markup/text';
import { errorCode, errorMessage } from '../../../runtime/errors';
import { counted } from '../../../runtime/words';
import { MAX_ROWS } from '../engine/execute';
import { queryFormIn, tokensOf } from '../tokens';
import { parseEndpoint, URL_RULE } from './endpoints';

export const RESULTS_TYPE = 'application/sparql-results+json';

const MAX_EXCERPT = 200;

const truthSchema = z.object({ boolean: z.boolean() });
const rowsSchema = z.object({
  head: z.looseObject({ vars: z.array(z.string()) }),
  results: z.object({ bindings: z.array(z.record(z.string(), z.looseObject({ value: z.string() }))) }),
});

export class StoreRequests {
  private readonly url: URL;
  /** A connection that is kept may be closed by the store just as it is used again. */
  private readonly headers: Record<string, string> = {
    accept: RESULTS_TYPE,
    'cache-control': 'no-cache',
    connection: 'close',
  };

  constructor(endpoint: string) {
    const url = parseEndpoint(endpoint);
    if (!url) throw new Error(URL_RULE);
    if (url.username !== '' || url.password !== '')
      this.headers.authorization = `Basic ${Buffer.from(unescape(`${url.username}:${url.password}`)).toString('base64')}`;
    url.username = url.password = '';
    this.url = url;
  }

  async ask(query: string): Promise<boolean> {
    const reply = await this.send(query);
    const standard = truthSchema.safeParse(reply).data;
    if (standard) return standard.boolean;
    // Virtuoso answers with a table.
    const { head, results } = rowsIn(reply);
    if (head.vars.join() !== '__ASK_RETVAL') throw noResult();
    return results.bindings.some((row) => row.__ASK_RETVAL?.value === '1');
  }

  /** Many stores have a row limit, and some keep quiet about it. So the rows are counted as well. */
  async select(query: string): Promise<z.infer<typeof rowsSchema>> {
    const start = queryFormIn(tokensOf(sliceAt(0, query)))?.start;
    const [prefixes, select] = [query.slice(0, start), query.slice(start)];
    const counting = rowsIn(await this.send(`${prefixes}SELECT (COUNT(*) AS ?knowciRows) WHERE { { ${select}\n} }`));
    const count = counting.results.bindings[0]?.knowciRows?.value ?? '';
    if (!/^\d+$/.test(count)) throw new Error('It did not count the rows, so they may be incomplete.');
    if (Number(count) > MAX_ROWS)
      throw new Error(`It has ${counted(Number(count), 'row')}. Narrow the query, or add a LIMIT.`);
    const table = rowsIn(await this.send(query));
    const given = table.results.bindings.length;
    if (given === Number(count)) return table;
    const advice =
      given < Number(count) ? 'Raise its row limit, or narrow the query.' : 'Its data may have changed meanwhile.';
    throw new Error(`It sent ${counted(given, 'row')}, but counts ${count}. ${advice}`);
  }

  private async send(query: string): Promise<unknown> {
    const request = {
      method: 'POST',
      headers: this.headers,
      body: new URLSearchParams({ query }),
      redirect: 'manual',
    } as const;
    const response = await fetch(this.url, request).catch(failedTo('It cannot be reached'));
    const body = await response.text().catch(failedTo('Its answer broke off'));
    if (response.status >= 300 && response.status < 400)
      throw new Error('It redirects, which is not followed. Name the final URL.');
    if (response.status !== 200)
      throw new Error(`It answered with status ${response.status}. ${excerptOf(response, body)}`.trim());
    // Virtuoso's "anytime" queries end at a time limit with status 200 and what they have so far.
    const state = response.headers.get('x-sql-state');
    if (state !== null)
      throw new Error(`It sent a partial result (state ${state}). Raise its time limit, or narrow the query.`);
    try {
      return JSON.parse(body);
    } catch {
      throw noResult();
    }
  }
}

function noResult(): Error {
  return new Error('Its answer is not a whole SPARQL result in JSON.');
}

function rowsIn(reply: unknown): z.infer<typeof rowsSchema> {
  const table = rowsSchema.safeParse(reply).data;
  if (!table) throw noResult();
  return table;
}

function failedTo(what: string): (error: unknown) => never {
  return (error) => {
    const cause = error instanceof Error ? (error.cause ?? error) : error;
    throw new Error(`${what} (${errorCode(cause) ?? errorMessage(cause)}).`);
  };
}

function excerptOf({ headers }: Response, body: string): string {
  const isText = headers.get('content-type')?.startsWith('text/plain');
  return isText ? (body.trim().split('\n', 1)[0] ?? '').slice(0, MAX_EXCERPT) : '';
}
