/** Map tiles under the outlines: from a PMTiles file of the site's own, or from an outside service. */
import type { Settings } from "../bundle";
import { TILE, toScreen, visibleBox, type Viewport } from "./projection";

export interface TileSource {
  credit: string;
  minZoom: number;
  maxZoom: number;
  /** Undefined where the source has nothing. */
  tile(zoom: number, column: number, row: number): Promise<CanvasImageSource | undefined>;
}

const KEPT_TILES = 120;
const MOST_VISIBLE = 80;

export function outsideSource({ url, credit }: NonNullable<Settings["tiles"]>): TileSource {
  return {
    credit,
    minZoom: 0,
    maxZoom: 19,
    async tile(zoom, column, row) {
      const image = new Image();
      image.src = url.replace("{z}", String(zoom)).replace("{x}", String(column)).replace("{y}", String(row));
      await image.decode();
      return image;
    },
  };
}

export async function localSource(name: string): Promise<TileSource> {
  const { openArchive } = await import("./archive");
  return openArchive(new URL(encodeURIComponent(name), document.baseURI).href);
}

export class Background {
  failed = false;
  private readonly tiles = new Map<string, CanvasImageSource | undefined>();

  constructor(
    readonly source: TileSource,
    private readonly onArrival: () => void,
  ) {}

  paint(context: CanvasRenderingContext2D, view: Viewport): void {
    const zoom = Math.min(Math.max(Math.round(view.zoom), this.source.minZoom), this.source.maxZoom);
    const across = 2 ** zoom;
    const size = TILE * 2 ** (view.zoom - zoom);
    const [west, north, east, south] = visibleBox(view).map((edge) =>
      Math.min(Math.max(Math.floor(edge * across), 0), across - 1),
    );
    if ((east - west + 1) * (south - north + 1) > MOST_VISIBLE) return;
    for (let column = west; column <= east; column++) {
      for (let row = north; row <= south; row++) {
        const image = this.tile(zoom, column, row);
        // Half a pixel of overlap hides the seams.
        if (image)
          context.drawImage(
            image,
            ...toScreen(view, [column / across, row / across]),
            size + 0.5,
            size + 0.5,
          );
      }
    }
  }

  private tile(zoom: number, column: number, row: number): CanvasImageSource | undefined {
    const key = `${zoom}/${column}/${row}`;
    const image = this.tiles.get(key);
    if (!this.tiles.delete(key)) {
      this.source
        .tile(zoom, column, row)
        .then(
          (arrived) => this.tiles.set(key, arrived),
          () => (this.failed = true),
        )
        .finally(this.onArrival);
    }
    this.tiles.set(key, image);
    if (this.tiles.size > KEPT_TILES) this.tiles.delete([...this.tiles.keys()][0]);
    return image;
  }
}
