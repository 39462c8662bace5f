import { signatureAt } from '../../assist/signature';
import { whenReady } from '../../wiki/memo/background';
import type { Feature } from '../context';
import { markupContent } from '../markup-content';

export const signatureHelp: Feature = (context) => {
  const abilities = context.client.textDocument?.signatureHelp?.signatureInformation;
  const takesOffsets = abilities?.parameterInformation?.labelOffsetSupport === true;
  context.connection.onSignatureHelp(({ textDocument, position }) =>
    whenReady(() => {
      const page = context.article(textDocument.uri);
      const signature = page && signatureAt(page.session.live, page.file, context.offsetIn(page, position));
      if (!signature) return null;
      const shown = (prose: string) => markupContent([{ prose }], page.session, abilities?.documentationFormat);
      const parameters = signature.parameters.map(({ start, end, text, description }) => ({
        label: takesOffsets ? ([start, end] satisfies [number, number]) : text,
        documentation: shown(description),
      }));
      const signatures = [{ label: signature.label, documentation: shown(signature.description), parameters }];
      return { signatures, activeSignature: 0, activeParameter: signature.active };
    }),
  );
  return { signatureHelpProvider: { triggerCharacters: [' '] } };
};
