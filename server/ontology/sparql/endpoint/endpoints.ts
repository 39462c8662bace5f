/** The SPARQL stores that answer in place of ontologies. Only the user names them, for the whole process; never a wiki. */
let urlsByOntology: ReadonlyMap<string, string> = new Map();

export const URL_RULE = 'An endpoint must be an http or https URL.';

/** To be called before any wiki is opened. */
export function setEndpoints(entries: readonly (readonly [ontology: string, url: string])[]): void {
  urlsByOntology = new Map(entries.map(([ontology, url]) => [ontology.normalize(), url]));
}

export function endpoints(): ReadonlyMap<string, string> {
  return urlsByOntology;
}

export function parseEndpoint(text: string): URL | undefined {
  return /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
}

/** For messages, and so without the parts that may hold a password or a key. */
export function storeName(text: string): string {
  const url = parseEndpoint(text);
  return url ? `The store at ${url.origin}${url.pathname}` : 'The store';
}
