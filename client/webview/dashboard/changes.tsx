import type { VNode } from 'preact';
import type { Excerpt } from '../../../protocol/dashboard';
import type { BuildDetails, Change } from '../../../protocol/results';
import type { BuildAddress } from '../../../protocol/workspace';
import { count } from '../../wording';
import { Icon, LongList } from '../shared/controls';
import { post } from './post';

const looks: Readonly<Record<Change['kind'], { icon: string; tone: string; label: string }>> = {
  added: { icon: 'diff-added', tone: 'success', label: 'Added' },
  changed: { icon: 'diff-modified', tone: 'info', label: 'Changed' },
  removed: { icon: 'diff-removed', tone: 'failure', label: 'Removed' },
};

interface ChangesProps {
  address: BuildAddress;
  build: BuildDetails;
  excerpts: readonly Excerpt[];
}

export function Changes({ address, build, excerpts }: ChangesProps): VNode {
  if (build.changes.length === 0) {
    return (
      <p class="row muted">
        {build.previousNumber === undefined
          ? 'There is no earlier build to compare with.'
          : `Nothing changed since build #${build.previousNumber}.`}
      </p>
    );
  }
  return (
    <LongList items={build.changes}>
      {(change) => (
        <>
          <ChangeRow address={address} change={change} />
          <ChangedLines excerpt={excerpts.find(({ file }) => file === change.file)} />
        </>
      )}
    </LongList>
  );
}

function ChangeRow({ address, change }: { address: BuildAddress; change: Change }): VNode {
  const { icon, tone, label } = looks[change.kind];
  const { addedLines, removedLines } = change;
  const content = (
    <>
      <Icon name={icon} tone={tone} label={label} />
      <span class="grow one-line">
        {change.page} <span class="author muted small">{change.author}</span>
      </span>
      <span
        class="line-counts small"
        role="img"
        aria-label={`${count(addedLines, 'line')} added, ${removedLines} removed`}
      >
        {addedLines > 0 && <span class="success">+{addedLines}</span>}
        {removedLines > 0 && <span class="failure">−{removedLines}</span>}
      </span>
    </>
  );
  if (change.before === undefined && change.after === undefined) {
    return (
      <div class="row change" title={`${change.file}: no text to compare`}>
        {content}
      </div>
    );
  }
  return (
    <button
      type="button"
      class="row change"
      title={`Show what changed in ${change.file}`}
      onClick={() => post({ kind: 'openChange', build: address, change })}
    >
      {content}
    </button>
  );
}

function ChangedLines({ excerpt }: { excerpt?: Excerpt }): VNode | null {
  if (!excerpt?.lines.length) return null;
  return (
    <div class="excerpt">
      {excerpt.lines.map(({ kind, number, text }) => (
        <div key={`${kind}${number}`} class={`mono ${kind}`}>
          <span class="line-number">{number}</span>
          <span role="img" aria-label={kind}>
            {kind === 'added' ? '+' : '−'}
          </span>
          <span class="prose">{text}</span>
        </div>
      ))}
      {excerpt.omitted > 0 && <p class="muted small">and {count(excerpt.omitted, 'more line')}</p>}
    </div>
  );
}
