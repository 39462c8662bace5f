/** Tells the editor which files are pages, and how they are encoded. */
import { identifyPage, storedEncodings } from '../../../protocol/workspace';
import { articleAt } from '../../wiki/articles';
import { pathsChanged } from '../../wiki/inputs';
import type { Feature } from '../context';
import { storedEncodingOf } from '../stored-encoding';

export const pageDocuments: Feature = (context) => {
  const { workspace } = context;
  context.on(identifyPage, ({ uri }) => {
    const found = workspace.find(uri);
    if (!found) return null;
    const { session, file } = found;
    // The watcher may not have told us of a new file yet.
    if (!articleAt(session.live, file)) pathsChanged(session.live, [file]);
    const name = articleAt(session.live, file)?.name;
    if (name === undefined) return null;
    return { root: session.uri, name, encoding: storedEncodingOf(session, file) ?? 'utf-8' };
  });

  context.on(storedEncodings, ({ uris }) =>
    uris.map((uri) => {
      const found = workspace.find(uri);
      return (found && storedEncodingOf(found.session, found.file)) ?? null;
    }),
  );
  return undefined;
};
