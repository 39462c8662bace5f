/** A store as a source for Comunica, which hands it whole SELECT and ASK queries. */
import { ActorQuerySerializeSparql } from '@comunica/actor-query-serialize-sparql';
import { QuerySourceSparql } from '@comunica/actor-query-source-identify-hypermedia-sparql';
import { ActionContext, Bus } from '@comunica/core';
import type { ComunicaDataFactory } from '@comunica/types';
import { AlgebraFactory } from '@comunica/utils-algebra';
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { Algebra } from '@traqula/algebra-transformations-1-2';
import { DataFactory } from 'n3';
import { sliceAt } from '../../../markup/text';
import { failure, type Answer } from '../answer';
import { execute, NO_TRIPLES, selectAll } from '../engine/execute';
import { valuesOf } from '../engine/algebra';
import { isKeyword, queryFormIn, tokensOf } from '../tokens';
import { RESULTS_TYPE, StoreRequests } from './requests';

const { Types } = Algebra;
const terms = DataFactory as unknown as ComunicaDataFactory;
const factory = new AlgebraFactory(terms);
const serializer = new ActorQuerySerializeSparql({ name: 'serializer', bus: new Bus({ name: 'serializer' }) });

type Mediators = ConstructorParameters<typeof QuerySourceSparql>;

export class RemoteStore {
  private readonly requests: StoreRequests;

  constructor(endpoint: string) {
    this.requests = new StoreRequests(endpoint);
  }

  /** With `text`, the store gets the query in its author's words. */
  async run(query: Algebra.Operation, text?: string): Promise<Answer> {
    // Every test that expects no rows would pass.
    if (!(await this.requests.ask('ASK { ?s ?p ?o }')))
      throw new Error('It is empty. Load the result of `knowci export` into it, and check the graph in its URL.');
    if (query.type === Types.DESCRIBE)
      return failure('invalid', 'DESCRIBE is not sent to a store, whose answer could not be checked. Use CONSTRUCT.');
    if (query.type !== Types.CONSTRUCT) return this.send(text ?? (await textOf(query)));
    // Only rows can be counted, so the template is filled in here.
    const rows = await this.send(await textOf(selectAll(query.input)));
    return rows.kind === 'table' ? execute({ ...query, input: valuesOf(rows) }, NO_TRIPLES) : rows;
  }

  private send(query: string): Promise<Answer> {
    // Under this key Comunica takes a source as it is. The bundled engine cannot make one from a URL.
    return execute(query, { '@comunica/bus-query-operation:querySources': [{ source: this.source() }] });
  }

  /** It makes no requests of its own for statistics, and keeps nothing. */
  private source(): QuerySourceSparql {
    const http = {
      mediate: ({ init }: { init: { body: URLSearchParams } }) => this.respond(init.body.get('query') ?? ''),
    };
    const serialize = { mediate: serializer.run.bind(serializer) };
    const [forceGet, cacheSize, countTimeout, counts, estimates, getBelowLength, anyVersion] = [
      false,
      0,
      0,
      false,
      false,
      0,
      false,
    ] as const;
    return new QuerySourceSparql(
      'store',
      'store',
      new ActionContext(),
      http as unknown as Mediators[3],
      serialize as unknown as Mediators[4],
      'values',
      terms,
      factory,
      new BindingsFactory(terms),
      forceGet,
      cacheSize,
      countTimeout,
      counts,
      estimates,
      getBelowLength,
      anyVersion,
      {},
    );
  }

  private async respond(query: string): Promise<Response> {
    const result = isKeyword(queryFormIn(tokensOf(sliceAt(0, query))), 'ASK')
      ? { head: {}, boolean: await this.requests.ask(query) }
      : await this.requests.select(query);
    return new Response(JSON.stringify(result), { headers: { 'content-type': RESULTS_TYPE } });
  }
}

async function textOf(operation: Algebra.Operation): Promise<string> {
  const queryFormat = { language: 'sparql', version: '1.1' };
  const { query } = await serializer.run({ operation, queryFormat, context: new ActionContext() });
  // To Virtuoso, a string with its datatype spelt out does not equal a plain one.
  return query.replace(/("(?:[^"\\]|\\.)*")(?:\^\^<http:\/\/www\.w3\.org\/2001\/XMLSchema#string>)?/g, '$1');
}
