/** Web Mercator, with the world as the unit square, and the camera that looks at it. */

export type Point = [x: number, y: number];
export type Box = [west: number, north: number, east: number, south: number];

/** Per person; NaN for those with no place. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
}

export interface Camera {
  x: number;
  y: number;
  zoom: number;
}

export interface Viewport extends Camera {
  width: number;
  height: number;
}

export const TILE = 256;
const MIN_ZOOM = 5;
const MAX_ZOOM = 19;
const EQUATOR_KM = 40075.017;
const RADIANS = Math.PI / 180;

export function project(lon: number, lat: number): Point {
  return [lon / 360 + 0.5, 0.5 - Math.asinh(Math.tan(lat * RADIANS)) / (2 * Math.PI)];
}

function latitudeOf(y: number): number {
  return Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / RADIANS;
}

export function kilometresPerUnit(y: number): number {
  return EQUATOR_KM * Math.cos(latitudeOf(y) * RADIANS);
}

export function pixelsPerUnit({ zoom }: Camera): number {
  return TILE * 2 ** zoom;
}

export function toWorld(view: Viewport, [left, top]: Point): Point {
  const scale = pixelsPerUnit(view);
  return [view.x + (left - view.width / 2) / scale, view.y + (top - view.height / 2) / scale];
}

export function toScreen(view: Viewport, [x, y]: Point): Point {
  const scale = pixelsPerUnit(view);
  return [(x - view.x) * scale + view.width / 2, (y - view.y) * scale + view.height / 2];
}

export function visibleBox(view: Viewport): Box {
  return [...toWorld(view, [0, 0]), ...toWorld(view, [view.width, view.height])];
}

export function overlap(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

const clampZoom = (zoom: number) => Math.min(Math.max(zoom, MIN_ZOOM), MAX_ZOOM);

export function fitting([west, north, east, south]: Box, width: number, height: number): Camera {
  const scale = 0.92 * Math.min(width / (east - west), height / (south - north));
  return { x: (west + east) / 2, y: (north + south) / 2, zoom: clampZoom(Math.log2(scale / TILE)) };
}

export function panned(view: Camera, right: number, down: number): Camera {
  const scale = pixelsPerUnit(view);
  return { x: view.x - right / scale, y: view.y - down / scale, zoom: view.zoom };
}

/** Zooms by some levels, keeping still what is under a point of the screen. */
export function zoomed(
  view: Viewport,
  levels: number,
  around: Point = [view.width / 2, view.height / 2],
): Camera {
  const [x, y] = toWorld(view, around);
  return panned(
    { x, y, zoom: clampZoom(view.zoom + levels) },
    around[0] - view.width / 2,
    around[1] - view.height / 2,
  );
}

/** Zoom, latitude and longitude, joined by a character that an address need not escape. */
export function cameraText({ x, y, zoom }: Camera): string {
  return [zoom.toFixed(2), latitudeOf(y).toFixed(5), ((x - 0.5) * 360).toFixed(5)].join("_");
}

export function parseCamera(text: string | null): Camera | undefined {
  const [zoom, lat, lon] = (text ?? "").split("_").map(Number);
  if (!(Number.isFinite(zoom) && Math.abs(lat) < 85 && Math.abs(lon) <= 180)) return undefined;
  const [x, y] = project(lon, lat);
  return { x, y, zoom: clampZoom(zoom) };
}
