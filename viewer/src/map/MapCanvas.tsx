/** The map's surface: it paints a scene, and turns pointers and keys into pans, zooms and choices. */
import type { ComponentChildren, RefObject } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { usePage, useSize } from "../hooks";
import { change } from "../state";
import { Background, type TileSource } from "./background";
import {
  cameraText,
  fitting,
  kilometresPerUnit,
  panned,
  parseCamera,
  pixelsPerUnit,
  zoomed,
  type Camera,
  type Point,
  type Viewport,
} from "./projection";
import { paintScene, type Scene } from "./scene";
import { Surface } from "./surface";

interface Props {
  scene: Scene;
  tiles?: TileSource;
  /** Kept up to date with what is on screen. */
  shown: RefObject<Viewport | null>;
  describe: (view: Viewport, at: Point) => ComponentChildren;
  onChoose: (view: Viewport, at: Point) => void;
}

const CLICK_SLOP = 5;
const SETTLE_MS = 200;
const KEY_PANS: Record<string, Point | undefined> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};
const KEY_ZOOMS: Record<string, number | undefined> = { "+": 1, "=": 1, "-": -1 };

function ScaleBar({ view }: { view: Viewport }) {
  const metresPerPixel = (1000 * kilometresPerUnit(view.y)) / pixelsPerUnit(view);
  const power = 10 ** Math.floor(Math.log10(110 * metresPerPixel));
  const metres =
    [5, 2, 1].map((factor) => factor * power).find((length) => length <= 110 * metresPerPixel) ?? power;
  return (
    <span class="scale" style={{ width: `${metres / metresPerPixel}px` }}>
      {metres < 1000 ? `${metres} m` : `${metres / 1000} km`}
    </span>
  );
}

/** The camera in the address, except while it moves: browsers limit how often an address may change. */
function useCamera() {
  const settled = usePage().address.get("at");
  const [moving, setMoving] = useState<Camera>();
  useEffect(() => {
    if (!moving) return;
    const timer = setTimeout(() => {
      change({ at: cameraText(moving) }, { replace: true });
      setMoving((latest) => (latest === moving ? undefined : latest));
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [moving]);
  return { camera: moving ?? parseCamera(settled), moving: moving !== undefined, move: setMoving };
}

export function MapCanvas({ scene, tiles, shown, describe, onChoose }: Props) {
  const { t } = usePage();
  const [frame, width, height] = useSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement | null>(null);
  const surface = useRef<Surface | null>(null);
  const { camera, moving, move } = useCamera();
  const [pointer, setPointer] = useState<Point>();
  const [arrivals, setArrivals] = useState(0);
  const background = useMemo(
    () => tiles && new Background(tiles, () => setArrivals((count) => count + 1)),
    [tiles],
  );
  const touches = useMemo(() => ({ at: new Map<number, Point>(), travelled: 0 }), []);
  const view: Viewport = { ...(camera ?? fitting(scene.outlines.box, width, height)), width, height };
  const centre: Point = [width / 2, height / 2];
  shown.current = view;

  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || !width || !height) return;
    (surface.current ??= new Surface(context)).paint(view, moving, () => {
      background?.paint(context, view);
      paintScene(context, scene, view);
    });
  }, [scene, background, arrivals, moving, view.x, view.y, view.zoom, width, height]);

  const onPointerMove = ({ pointerId, offsetX, offsetY }: PointerEvent) => {
    const here: Point = [offsetX, offsetY];
    const before = touches.at.get(pointerId);
    setPointer(before ? undefined : here);
    if (!before) return;
    const other = [...touches.at].find(([id]) => id !== pointerId)?.[1];
    const from = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    touches.at.set(pointerId, here);
    touches.travelled += from(here, before);
    if (other) move(zoomed(view, Math.log2(from(here, other) / from(before, other)) || 0, other));
    else if (touches.travelled > CLICK_SLOP) move(panned(view, here[0] - before[0], here[1] - before[1]));
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const [pan, levels] = [KEY_PANS[event.key], KEY_ZOOMS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (pan) move(panned(view, ...pan));
    else if (levels) move(zoomed(view, levels));
    else if (event.key === "Enter") onChoose(view, centre);
    else return;
    setPointer(centre);
    event.preventDefault();
  };
  const tip = pointer && describe(view, pointer);

  return (
    <div class="map" ref={frame}>
      <canvas
        ref={canvas}
        tabIndex={0}
        role="application"
        aria-label={t.map.keys}
        onKeyDown={onKeyDown}
        onPointerMove={onPointerMove}
        onPointerDown={({ pointerId, offsetX, offsetY, button, currentTarget }) => {
          if (button) return;
          currentTarget.setPointerCapture(pointerId);
          touches.travelled = touches.at.size ? Infinity : 0;
          touches.at.set(pointerId, [offsetX, offsetY]);
        }}
        onPointerUp={({ pointerId, offsetX, offsetY }) => {
          if (!touches.at.delete(pointerId) || touches.travelled > CLICK_SLOP) return;
          setPointer([offsetX, offsetY]);
          onChoose(view, [offsetX, offsetY]);
        }}
        onPointerCancel={({ pointerId }) => touches.at.delete(pointerId)}
        onPointerLeave={({ pointerType }) => pointerType === "mouse" && setPointer(undefined)}
        onBlur={() => setPointer(undefined)}
        onWheel={(event) => {
          event.preventDefault();
          move(zoomed(view, -Math.max(Math.min(event.deltaY / 200, 1), -1), [event.offsetX, event.offsetY]));
        }}
      />
      <span class="crosshair" aria-hidden="true">
        +
      </span>
      <div class="zoom">
        <button aria-label={t.map.zoomIn} onClick={() => move(zoomed(view, 1))}>
          +
        </button>
        <button aria-label={t.map.zoomOut} onClick={() => move(zoomed(view, -1))}>
          −
        </button>
        <button
          aria-label={t.map.reset}
          title={t.map.reset}
          onClick={() => move(fitting(scene.outlines.box, width, height))}
        >
          <svg viewBox="0 0 14 14" width="14" height="14" aria-hidden="true">
            <path
              d="M1 5V1h4M9 1h4v4M13 9v4H9M5 13H1V9"
              fill="none"
              stroke="currentColor"
              stroke-width="1.6"
            />
          </svg>
        </button>
      </div>
      {width > 0 && <ScaleBar view={view} />}
      {background && (
        <span class="credit">
          {background.failed && t.map.backgroundFailed} {background.source.credit}
        </span>
      )}
      <div role="status">
        {tip && (
          <div
            class="tip"
            style={{
              left: `${Math.max(Math.min(pointer[0] + 14, width - 230), 0)}px`,
              top: `${pointer[1] > height - 110 ? pointer[1] - 100 : pointer[1] + 16}px`,
            }}
          >
            {tip}
          </div>
        )}
      </div>
    </div>
  );
}
