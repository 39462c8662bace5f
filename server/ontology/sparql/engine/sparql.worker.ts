import { serve } from '../../../runtime/worker';
import type { Answer, Witnesses } from '../answer';
import { RemoteStore } from '../endpoint/remote-store';
import { evaluate, findWitnesses } from './evaluate';
import { Mirror, type Changes } from './mirror';

export type EngineRequest = { readonly ontology: string } & (
  | { readonly kind: 'update'; readonly changes: Changes }
  | { readonly kind: 'forget' }
  | { readonly kind: 'answer' | 'witnesses'; readonly text: string; readonly endpoint?: string }
);

export type EngineResponse = Answer | Witnesses | undefined;

const mirrors = new Map<string, Mirror>();

function mirrorOf(ontology: string): Mirror {
  const mirror = mirrors.get(ontology) ?? new Mirror();
  mirrors.set(ontology, mirror);
  return mirror;
}

serve<EngineRequest, EngineResponse>((request) => {
  switch (request.kind) {
    case 'answer':
    case 'witnesses': {
      const triples = request.endpoint === undefined ? mirrorOf(request.ontology) : new RemoteStore(request.endpoint);
      return (request.kind === 'answer' ? evaluate : findWitnesses)(request.text, triples);
    }
    case 'update':
      mirrorOf(request.ontology).apply(request.changes);
      return undefined;
    case 'forget':
      mirrorOf(request.ontology).release();
      mirrors.delete(request.ontology);
      return undefined;
  }
});
