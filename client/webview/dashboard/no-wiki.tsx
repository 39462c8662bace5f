import type { VNode } from 'preact';
import type { Overview } from '../../../protocol/dashboard';
import { Button, EmptyState } from '../shared/controls';
import { post } from './post';

/** Says why there is no wiki to show, and what would help. */
export function NoWiki({ overview }: { overview?: Overview }): VNode {
  if (!overview || overview.phase === 'starting') {
    return (
      <p class="searching muted" role="status">
        Looking for wikis…
      </p>
    );
  }
  if (overview.phase === 'stopped') {
    return (
      <EmptyState icon="debug-disconnect" title="KnowCI has stopped" text="Its language server is not running.">
        <Button onClick={() => post({ kind: 'restartServer' })}>Restart</Button>
        <Button secondary onClick={() => post({ kind: 'showLog' })}>
          Show log
        </Button>
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon="book"
      title="No wiki here"
      text="Open the page folder of a KnowWE or JSPWiki wiki. Any folder with a knowci.json is a wiki too."
    >
      <Button onClick={() => post({ kind: 'openFolder' })}>Open folder</Button>
      {overview.hasFolder && (
        <Button secondary onClick={() => post({ kind: 'createWiki' })}>
          Use this folder as a wiki
        </Button>
      )}
    </EmptyState>
  );
}
