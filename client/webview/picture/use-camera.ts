import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useRemembered } from '../shared/host';
import { centredOn, fitted, panned, zoomed, type Camera, type Point, type Size } from './camera';

export interface CameraControls {
  readonly frame: RefObject<HTMLDivElement | null>;
  readonly camera: Camera;
  /** Around the middle of the frame, or around a point of the window. */
  readonly zoom: (factor: number, pointer?: Point) => void;
  readonly pan: (x: number, y: number) => void;
  readonly fit: () => void;
  /** Brings these into view, at a readable scale if they fit then. What is in view stays put, unless `enlarges`. */
  readonly centre: (elements: readonly Element[], enlarges: boolean) => void;
}

export const ZOOM_STEP = 1.25;
const READABLE_SCALE = 0.8;

/** The picture fits its frame until the reader moves it. From then on it stays put, through redraws and reloads. */
export function useCamera(name: string, picture: Size): CameraControls {
  const frame = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>({ width: innerWidth, height: innerHeight });
  const [chosen, choose] = useRemembered<Camera | undefined>(`camera:${name}`, undefined);
  useLayoutEffect(() => {
    const { current } = frame;
    if (!current) return undefined;
    const measure = (): void => setSize({ width: current.clientWidth, height: current.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(current);
    measure();
    return () => observer.disconnect();
  }, []);

  const camera = chosen ?? fitted(picture, size);
  // Several events may come between two paints.
  const latest = useRef(camera);
  latest.current = camera;
  const move = (next: Camera): void => choose((latest.current = next));
  const inFrame = ({ x, y }: Point): Point => {
    const { left = 0, top = 0 } = frame.current?.getBoundingClientRect() ?? {};
    return { x: x - left, y: y - top };
  };
  return {
    frame,
    camera,
    zoom: (factor, pointer) =>
      move(zoomed(latest.current, factor, pointer ? inFrame(pointer) : { x: size.width / 2, y: size.height / 2 })),
    pan: (x, y) => move(panned(latest.current, x, y)),
    fit: () => choose(undefined),
    centre(elements, enlarges) {
      const boxes = elements.map((element) => element.getBoundingClientRect());
      if (boxes.length === 0) return;
      const from = inFrame({
        x: Math.min(...boxes.map((box) => box.left)),
        y: Math.min(...boxes.map((box) => box.top)),
      });
      const to = inFrame({
        x: Math.max(...boxes.map((box) => box.right)),
        y: Math.max(...boxes.map((box) => box.bottom)),
      });
      const { x, y, scale } = camera;
      const isInView = from.x >= 0 && from.y >= 0 && to.x <= size.width && to.y <= size.height;
      if (isInView && (scale >= READABLE_SCALE || !enlarges)) return;
      const room = fitted({ width: (to.x - from.x) / scale, height: (to.y - from.y) / scale }, size).scale;
      const middle = { x: ((from.x + to.x) / 2 - x) / scale, y: ((from.y + to.y) / 2 - y) / scale };
      move(centredOn(middle, Math.min(room, Math.max(scale, READABLE_SCALE)), size));
    },
  };
}
