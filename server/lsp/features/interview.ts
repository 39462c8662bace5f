/** "Try knowledge base": its lens, and the answers to the interview panel. */
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { basesToTry, consult, interviewOutdated, proposeTestCase, type BaseAddress } from '../../../protocol/interview';
import { knowledgeBaseOf } from '../../knowledge/knowledge-base';
import type { KnowledgeBase } from '../../knowledge/model';
import { openerSpan } from '../../markup/block';
import { blocksNamed } from '../../wiki/articles';
import { blockIdsOf, blockOf, markupOfBlock } from '../../wiki/blocks';
import { compilersOf, compilersOfBlock } from '../../wiki/compilers';
import { placeInBlock } from '../../wiki/places';
import type { Feature } from '../context';
import { readAnswers } from '../interview/answers';
import { proposeTable } from '../interview/proposal';
import { interviewState } from '../interview/state';
import type { Session } from '../session';
import { encodingFault } from '../stored-encoding';
import { Throttle } from '../throttle';

const REFRESH_INTERVAL_MS = 300;

export const interview: Feature = (context) => {
  const { workspace } = context;
  /** The roots of the wikis whose panels have asked since they were last told of a change. */
  const watched = new Set<string>();
  const changed = new Set<string>();
  const refreshes = new Throttle(REFRESH_INTERVAL_MS, () => {
    for (const root of changed) context.notify(interviewOutdated, { root });
    changed.clear();
  });
  workspace.onDidChangeContent((session) => {
    if (!watched.delete(session.uri)) return;
    changed.add(session.uri);
    refreshes.request();
  });
  context.shuttingDown.event(() => refreshes.stop());

  context.lensProviders.push(({ session, file }) =>
    blockIdsOf(session.live, file)
      .filter((id) => markupOfBlock(id) === 'KnowledgeBase')
      .map((id) => ({
        range: session.locationOf(placeInBlock(id, openerSpan(blockOf(session.live, id)))).range,
        command: {
          title: 'Try knowledge base',
          command: 'knowci.tryKnowledgeBase',
          arguments: [{ root: session.uri, base: id } satisfies BaseAddress],
        },
      })),
  );

  context.on(basesToTry, ({ root, uri }) => {
    const session = workspace.session(root);
    const page = uri === undefined ? undefined : context.article(uri);
    const blocks = page?.session === session ? blockIdsOf(session.live, page.file) : [];
    const ofPage = new Set(blocks.flatMap((id) => [id, ...compilersOfBlock(session.live, id)]));
    const all = compilersOf(session.live, 'KnowledgeBase');
    const near = all.filter(({ id }) => ofPage.has(id));
    return (near.length > 0 ? near : all).map(({ id, name, page }) => ({ root: session.uri, base: id, name, page }));
  });

  context.on(consult, ({ root, base: id, ...inquiry }) => {
    const session = workspace.session(root);
    watched.add(session.uri);
    const base = baseAt(session, id);
    return base ? interviewState(session, base, inquiry) : null;
  });

  context.on(proposeTestCase, ({ root, base: id, answers, name }) => {
    const session = workspace.session(root);
    const base = baseAt(session, id);
    if (!base) throw new Error('The knowledge base no longer exists.');
    const { file, text } = proposeTable(session.live, base, readAnswers(session.live, base, answers).fitting, name);
    const fault = encodingFault(session, file, text);
    if (fault !== undefined) throw new ResponseError(ErrorCodes.InvalidRequest, fault);
    return { uri: session.uriOf(file), text };
  });
  return undefined;
};

function baseAt({ live }: Session, id: string): KnowledgeBase | undefined {
  const compiler = blocksNamed(live, 'KnowledgeBase').find((one) => one === id);
  return compiler && knowledgeBaseOf(live, compiler);
}
