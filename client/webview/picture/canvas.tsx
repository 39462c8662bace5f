import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ShownDrawing } from '../../../protocol/picture';
import type { Artwork } from './artwork';
import { ZOOM_STEP, type CameraControls } from './use-camera';

interface CanvasProps {
  drawing: ShownDrawing;
  artwork: Artwork;
  controls: CameraControls;
  /** Undefined for the background. The right button only selects. */
  onChoose: (element: number | undefined, opens: boolean) => void;
}

/** A press that moves less than this many pixels is a click. */
const DRAG_THRESHOLD = 4;
const KEY_STEP = 60;

/** The picture in its frame: drag or scroll to pan, Ctrl and scroll or a pinch to zoom. */
export function Canvas({ drawing, artwork, controls, onChoose }: CanvasProps): VNode {
  const { frame, camera, zoom, pan, fit } = controls;
  const paper = useRef<HTMLDivElement>(null);
  const press = useRef<{ x: number; y: number; isDrag: boolean } | undefined>(undefined);
  useLayoutEffect(() => paper.current?.replaceChildren(artwork.svg), [artwork]);
  useLayoutEffect(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(drawing.css ?? '');
    document.adoptedStyleSheets = [sheet];
  }, [drawing.css]);

  const elementAt = ({ target }: Event): number | undefined => {
    const index = (target as Element).closest<SVGElement>('[data-element]')?.dataset.element;
    return index === undefined ? undefined : Number(index);
  };
  const onPointerMove = (event: PointerEvent): void => {
    const from = press.current;
    if (!from || event.buttons === 0) return;
    const [x, y] = [event.clientX - from.x, event.clientY - from.y];
    if (!from.isDrag && Math.hypot(x, y) < DRAG_THRESHOLD) return;
    frame.current?.setPointerCapture(event.pointerId);
    press.current = { x: event.clientX, y: event.clientY, isDrag: true };
    pan(x, y);
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const { deltaX, deltaY, clientX: x, clientY: y } = event;
    if (event.ctrlKey || event.metaKey) zoom(Math.exp(-Math.max(-25, Math.min(25, deltaY)) / 110), { x, y });
    else pan(-deltaX, -deltaY);
  };
  const keys: Partial<Record<string, () => void>> = {
    ArrowLeft: () => pan(KEY_STEP, 0),
    ArrowRight: () => pan(-KEY_STEP, 0),
    ArrowUp: () => pan(0, KEY_STEP),
    ArrowDown: () => pan(0, -KEY_STEP),
    '+': () => zoom(ZOOM_STEP),
    '=': () => zoom(ZOOM_STEP),
    '-': () => zoom(1 / ZOOM_STEP),
    '0': fit,
    Escape: () => onChoose(undefined, false),
  };
  return (
    <div
      ref={frame}
      class={drawing.keepsColors ? 'canvas on-paper' : 'canvas themed-picture'}
      role="img"
      aria-label={drawing.title}
      tabIndex={0}
      onWheel={onWheel}
      onPointerDown={({ clientX: x, clientY: y, button }) =>
        (press.current = button === 2 ? undefined : { x, y, isDrag: false })
      }
      onPointerMove={onPointerMove}
      onClick={(event) => press.current?.isDrag || onChoose(elementAt(event), true)}
      onContextMenu={(event) => {
        event.preventDefault();
        onChoose(elementAt(event), false);
      }}
      onKeyDown={(event) => event.ctrlKey || event.metaKey || event.altKey || keys[event.key]?.()}
    >
      <div
        ref={paper}
        class="paper"
        style={{ transform: `translate(${camera.x}px, ${camera.y}px) scale(${camera.scale})` }}
      />
    </div>
  );
}
