import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { PictureMark, ShownDrawing } from '../../../protocol/picture';
import { IconButton } from '../shared/controls';
import { artworkOf, describe, setTooltip, withHitAreas } from './artwork';
import { Canvas } from './canvas';
import { Card, Remarks } from './details';
import { post } from './post';
import { search } from './search';
import { ExportTools, SearchBox, ZoomTools } from './toolbar';
import { useCamera } from './use-camera';

interface ViewerProps {
  /** Under which the zoom is remembered. */
  name: string;
  drawing: ShownDrawing;
  /** The text no longer gives this drawing. */
  isStale: boolean;
  canGoBack: boolean;
  /** Lies over the top of the picture. */
  children?: ComponentChildren;
}

export function Viewer({ name, drawing, isStale, canGoBack, children }: ViewerProps): VNode {
  const { elements, marks } = drawing;
  const artwork = useMemo(() => withHitAreas(artworkOf(drawing.svg)), [drawing.svg]);
  const controls = useCamera(name, artwork);
  const [text, setText] = useState('');
  const hits = useMemo(() => search(elements, text), [elements, text]);
  // A redraw numbers the elements anew, so the selection goes by what they say.
  const identities = useMemo(() => identitiesIn(drawing), [drawing]);
  const [identity, setIdentity] = useState<string>();
  const selected = identity === undefined ? -1 : identities.indexOf(identity);
  const [markMessage, setMarkMessage] = useState<string>();
  const mark = marks.find(({ message }) => message === markMessage);

  useLayoutEffect(() => {
    const found = new Set(hits);
    const path = new Set(mark && [...mark.path, ...mark.elements]);
    const isFocused = (index: number): boolean => (mark ? path.has(index) : hits.length === 0 || found.has(index));
    for (const [index, { classList }] of artwork.groups) {
      const element = elements[index];
      const severity = marks.find((one) => one.elements.includes(index))?.severity;
      classList.toggle('has-place', element?.hasPlace === true);
      classList.toggle('is-found', found.has(index));
      classList.toggle('is-selected', index === selected);
      classList.toggle('is-adjacent', element?.ends?.includes(selected) === true);
      classList.toggle('is-on-path', path.has(index));
      classList.toggle('is-dimmed', !isFocused(index) && index !== selected);
      classList.toggle('has-error', severity === 'error');
      classList.toggle('has-warning', severity === 'warning');
    }
  }, [artwork, drawing, hits, selected, mark]);
  useLayoutEffect(() => {
    for (const [index, group] of artwork.groups) {
      const element = elements[index];
      const messages = marks.filter((one) => one.elements.includes(index)).map(({ message }) => message);
      if (element) setTooltip(group, [describe(drawing, element), element.detail ?? [], messages].flat().join('\n'));
    }
  }, [artwork, drawing]);

  const centre = (indexes: readonly number[], enlarges: boolean): void =>
    controls.centre(
      indexes.flatMap((index) => artwork.groups.get(index) ?? []),
      enlarges,
    );
  const choose = (index: number | undefined, opens: boolean): void => {
    setIdentity(index === undefined ? undefined : identities[index]);
    if (index === undefined) setMarkMessage(undefined);
    else if (opens && elements[index]?.hasPlace) post({ kind: 'open', element: index });
  };
  const step = (by: 1 | -1): void => {
    const position = hits.indexOf(selected);
    const next = hits.at(position < 0 && by < 0 ? -1 : (position + by) % hits.length);
    if (next === undefined) return;
    choose(next, false);
    centre([next], true);
  };
  const chooseMark = (next: PictureMark | undefined): void => {
    setMarkMessage(next?.message);
    if (next) centre([...next.elements, ...next.path], false);
  };

  return (
    <>
      <div class="toolbar">
        {canGoBack && <IconButton icon="arrow-left" label="Back" onClick={() => post({ kind: 'back' })} />}
        <SearchBox text={text} hits={hits.length} position={hits.indexOf(selected)} onText={setText} onStep={step} />
        <ZoomTools controls={controls} />
        <ExportTools first={drawing.format} />
      </div>
      <div class={isStale ? 'stage is-stale' : 'stage'}>
        <Canvas drawing={drawing} artwork={artwork} controls={controls} onChoose={choose} />
        <div class="banner" role="alert">
          {children}
        </div>
        <Card drawing={drawing} index={selected} onClose={() => setIdentity(undefined)} />
      </div>
      <Remarks drawing={drawing} chosen={mark} onChoose={chooseMark} />
    </>
  );
}

function identitiesIn(drawing: ShownDrawing): string[] {
  const counts = new Map<string, number>();
  return drawing.elements.map((element) => {
    const text = `${element.kind} ${describe(drawing, element)}`;
    const count = (counts.get(text) ?? 0) + 1;
    counts.set(text, count);
    return `${count} ${text}`;
  });
}
