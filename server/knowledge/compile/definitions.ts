import { quoted } from '../../runtime/words';
import { knowledgeCodes } from '../codes';
import type { QuestionType, TermKind } from '../model';
import type { TermDefinition } from '../syntax/dash-tree';
import type { Name } from '../syntax/names';
import type { Resolver } from './resolver';
import { describeKind, describeSignature, type Signature } from './signatures';

/** Notes a definition, and reports it if another makes something else of the name. */
export function checkDefinition(
  resolver: Resolver,
  name: Name,
  kind: TermKind,
  type?: QuestionType,
): Signature | undefined {
  resolver.mention(name, [kind], { defines: true });
  const signature = resolver.lookUp(name.text);
  if (signature?.clash === undefined) return signature;
  const here = describeKind(kind, type);
  const first = describeSignature(signature);
  const message = `${quoted(name.text)} is ${here} here, and ${here === first ? signature.clash : first} elsewhere.`;
  resolver.report(knowledgeCodes.conflict, name, message);
  return signature;
}

export function checkDefinitions(resolver: Resolver, definitions: readonly TermDefinition[]): void {
  for (const { name, kind, type, choices = [] } of definitions) {
    checkDefinition(resolver, name, kind, type?.name);
    for (const choice of choices)
      resolver.mention(choice.name, ['choice'], { owner: name.text, defines: type?.name !== 'yn' });
  }
}
