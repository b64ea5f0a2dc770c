/** The canvas that the map is painted on. */
import { toScreen, visibleBox, type Viewport } from "./projection";

// A picture that takes longer is dragged and stretched as it is, and painted again at rest.
const SLOW_MS = 25;

export class Surface {
  private slow?: { picture: OffscreenCanvas; view: Viewport };

  constructor(private readonly context: CanvasRenderingContext2D) {}

  paint(view: Viewport, moving: boolean, draw: () => void): void {
    const { context } = this;
    const density = Math.min(devicePixelRatio, 2);
    context.canvas.width = view.width * density;
    context.canvas.height = view.height * density;
    context.scale(density, density);
    if (moving && this.slow) {
      const [west, north, east, south] = visibleBox(this.slow.view);
      const [[left, top], [right, bottom]] = [toScreen(view, [west, north]), toScreen(view, [east, south])];
      context.drawImage(this.slow.picture, left, top, right - left, bottom - top);
      return;
    }
    const start = performance.now();
    draw();
    const picture = new OffscreenCanvas(context.canvas.width, context.canvas.height);
    picture.getContext("2d")?.drawImage(context.canvas, 0, 0);
    this.slow = performance.now() - start > SLOW_MS ? { picture, view } : undefined;
  }
}
