import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { PictureFormat } from '../../../protocol/picture';
import { Icon, IconButton } from '../shared/controls';
import { post } from './post';
import { ZOOM_STEP, type CameraControls } from './use-camera';

interface SearchBoxProps {
  text: string;
  hits: number;
  /** Among the hits, from 0; -1 before the first step. */
  position: number;
  onText: (text: string) => void;
  onStep: (by: 1 | -1) => void;
}

export function SearchBox({ text, hits, position, onText, onStep }: SearchBoxProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const isWanted = event.ctrlKey || event.metaKey ? event.key === 'f' : event.key === '/';
      if (!isWanted || event.target === input.current) return;
      event.preventDefault();
      input.current?.focus();
      input.current?.select();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  const tally = hits === 0 ? 'No match' : position < 0 ? `${hits} found` : `${position + 1} of ${hits}`;
  return (
    <label class="search">
      <Icon name="search" />
      <input
        ref={input}
        type="text"
        role="searchbox"
        placeholder="Find"
        aria-label="Find a node or an edge"
        value={text}
        onInput={(event) => onText(event.currentTarget.value)}
        onKeyDown={({ key, shiftKey }) => {
          if (key === 'Enter') onStep(shiftKey ? -1 : 1);
          if (key === 'Escape') onText('');
        }}
      />
      <span class="muted small" role="status">
        {text.trim() && tally}
      </span>
    </label>
  );
}

export function ZoomTools({ controls: { camera, zoom, fit } }: { controls: CameraControls }): VNode {
  return (
    <div class="tools">
      <IconButton icon="zoom-out" label="Zoom out" onClick={() => zoom(1 / ZOOM_STEP)} />
      <button type="button" class="tool zoom-level" title="Zoom to 100%" onClick={() => zoom(1 / camera.scale)}>
        {Math.round(camera.scale * 100)}%
      </button>
      <IconButton icon="zoom-in" label="Zoom in" onClick={() => zoom(ZOOM_STEP)} />
      <IconButton icon="screen-full" label="Fit to the window" onClick={fit} />
    </div>
  );
}

/** The format that the block asks for comes first. */
export function ExportTools({ first }: { first: PictureFormat }): VNode {
  return (
    <div class="tools">
      <span class="muted small export-caption">Export</span>
      {[...new Set([first, 'svg', 'png', 'dot'] as const)].map((format) => (
        <button
          key={format}
          type="button"
          class="tool small"
          aria-label={`Export as ${format.toUpperCase()}`}
          title={`Export as ${format.toUpperCase()}`}
          onClick={() => post({ kind: 'export', format })}
        >
          {format.toUpperCase()}
        </button>
      ))}
    </div>
  );
}
