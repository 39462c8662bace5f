import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Store } from 'oxigraph';
import { onTestFinished } from 'vitest';

/** Oxigraph behind the SPARQL protocol, on loopback. `reply` may be replaced to spoil the answers. */
export async function mockStore(turtle: string) {
  const store = {
    url: '',
    turtle,
    requests: [],
    reply: (response, json: string) => response.end(json),
  };
  const server = createServer(async (request, response) => {
    const query = new URLSearchParams(await text(request)).get('query');
    store.requests.push({ query, url: request.url, authorization: request.headers.authorization });
    const data = new Store();
    data.load(`@prefix z: <http://zoo.example/#> . ${store.turtle}`, { format: 'text/turtle' });
    store.reply(response, data.query(query, { results_format: 'json' }));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  store.url = `http://127.0.0.1:${server.address().port}/sparql`;
  return store;
}
