/** Where the picture stands in its frame. */
export interface Camera {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

const MARGIN = 12;
const MIN_SCALE = 0.01;
const MAX_SCALE = 8;
/** A small graph is enlarged no further. */
const MAX_FITTED_SCALE = 1.25;

export function fitted(picture: Size, frame: Size): Camera {
  const room = Math.min((frame.width - 2 * MARGIN) / picture.width, (frame.height - 2 * MARGIN) / picture.height);
  const scale = Math.max(MIN_SCALE, Math.min(MAX_FITTED_SCALE, room));
  return centredOn({ x: picture.width / 2, y: picture.height / 2 }, scale, frame);
}

/** `point` is in the picture's own pixels. */
export function centredOn(point: Point, scale: number, frame: Size): Camera {
  return { x: frame.width / 2 - point.x * scale, y: frame.height / 2 - point.y * scale, scale };
}

/** What is under `anchor`, a point of the frame, stays there. */
export function zoomed(camera: Camera, factor: number, anchor: Point): Camera {
  const scale = Math.max(MIN_SCALE, Math.min(MAX_SCALE, camera.scale * factor));
  const ratio = scale / camera.scale;
  return { x: anchor.x - (anchor.x - camera.x) * ratio, y: anchor.y - (anchor.y - camera.y) * ratio, scale };
}

export function panned(camera: Camera, x: number, y: number): Camera {
  return { ...camera, x: camera.x + x, y: camera.y + y };
}
