import type { JSX } from 'preact';
import type { PreviewPage, PreviewProblem } from '../../../protocol/preview';
import { count, problemCounts } from '../../wording';
import { post } from './post';

const MAX_LISTED = 100;

/** The page's problems, and the images that wait for consent. It is there only when it has something to say. */
export function Bar({ page: { problems, blockedImages } }: { page: PreviewPage }): JSX.Element {
  const [first] = problems;
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  return (
    <header class="bar">
      {first && (
        <details class="problems">
          <summary>
            <span class={`codicon codicon-${first.severity}`} aria-hidden="true" />
            <b>{problemCounts(errors, problems.length - errors)}</b>
            <span class="words first">{first.message}</span>
            <span class="codicon codicon-chevron-down" aria-hidden="true" />
          </summary>
          <div class="list">{problems.slice(0, MAX_LISTED).map(problemRow)}</div>
        </details>
      )}
      {blockedImages > 0 && (
        <button onClick={() => post({ kind: 'loadImages' })}>
          <span class="codicon codicon-globe" aria-hidden="true" />
          <span class="words">This page has {count(blockedImages, 'image')} from the web.</span>
          <span class="action">Load</span>
        </button>
      )}
    </header>
  );
}

function problemRow({ severity, message, location }: PreviewProblem): JSX.Element {
  return (
    <button title={message} onClick={() => post({ kind: 'reveal', location })}>
      <span class={`codicon codicon-${severity}`} role="img" aria-label={severity} />
      <span class="words">{message}</span>
      <span class="line">line {location.range.start.line + 1}</span>
    </button>
  );
}
