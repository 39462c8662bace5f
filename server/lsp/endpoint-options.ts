import { setEndpoints } from '../ontology/sparql/endpoint/endpoints';

/** They come with the start, so that no build runs without them. A value that is no URL fails its ontology's queries. */
export function takeEndpoints(initializationOptions: unknown): void {
  const { endpoints } = (initializationOptions ?? {}) as { endpoints?: object | null };
  setEndpoints(Object.entries(endpoints ?? {}).map(([ontology, url]) => [ontology, String(url)]));
}
