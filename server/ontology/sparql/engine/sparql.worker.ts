import { serve } from '../../../runtime/worker';
import type { Answer, Witnesses } from '../answer';
import { evaluate, findWitnesses } from './evaluate';
import { Mirror, type Changes } from './mirror';

export type EngineRequest = { readonly ontology: string } & (
  | { readonly kind: 'update'; readonly changes: Changes }
  | { readonly kind: 'forget' }
  | { readonly kind: 'answer' | 'witnesses'; readonly text: string }
);

export type EngineResponse = Answer | Witnesses | undefined;

const mirrors = new Map<string, Mirror>();

serve<EngineRequest, EngineResponse>((request) => {
  const mirror = mirrors.get(request.ontology) ?? new Mirror();
  mirrors.set(request.ontology, mirror);
  switch (request.kind) {
    case 'answer':
      return evaluate(request.text, mirror);
    case 'witnesses':
      return findWitnesses(request.text, mirror);
    case 'update':
      mirror.apply(request.changes);
      return undefined;
    case 'forget':
      mirror.release();
      mirrors.delete(request.ontology);
      return undefined;
  }
});
