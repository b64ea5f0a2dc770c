/** A PMTiles archive as map tiles. Loaded only by a site that has one. */
import { VectorTile } from "@mapbox/vector-tile";
import { PbfReader } from "pbf";
import { PMTiles, TileType } from "pmtiles";
import type { TileSource } from "./background";

const PIXELS = 512;
// Vector tiles stay sharp beyond the archive's last level.
const OVERZOOM = 4;
const POLYGON = 3;

// Quiet colours for the layers of the Protomaps and OpenMapTiles schemas, from the bottom up.
const STYLES = [
  { layer: /^earth$/, colour: "#f4f3ef", line: 0 },
  { layer: /^(landcover|landuse|park|natural)$/, colour: "#e7ece2", line: 0 },
  { layer: /^water(way)?$/, colour: "#c5d8e4", line: 2 },
  { layer: /^buildings?$/, colour: "#deddd8", line: 0 },
  { layer: /^(roads|transportation|transit)$/, colour: "#b9b9b6", line: 1.5 },
  { layer: /^boundar(y|ies)$/, colour: "#9b93a6", line: 1 },
];

/** Paints the part of a tile that lies under one of its `parts` by `parts` descendants. */
function paintVectors(data: ArrayBuffer, parts: number, column: number, row: number): OffscreenCanvas {
  const canvas = new OffscreenCanvas(PIXELS, PIXELS);
  const context = canvas.getContext("2d");
  if (!context) return canvas;
  const layers = Object.values(new VectorTile(new PbfReader(data)).layers);
  for (const { layer: names, colour, line } of STYLES) {
    for (const layer of layers.filter(({ name }) => names.test(name))) {
      const scale = (PIXELS * parts) / layer.extent;
      context.setTransform(scale, 0, 0, scale, -column * PIXELS, -row * PIXELS);
      context.fillStyle = context.strokeStyle = colour;
      context.lineWidth = line / scale;
      for (let index = 0; index < layer.length; index++) {
        const feature = layer.feature(index);
        context.beginPath();
        for (const ring of feature.loadGeometry())
          ring.forEach(({ x, y }, i) => (i ? context.lineTo(x, y) : context.moveTo(x, y)));
        if (feature.type === POLYGON) context.fill();
        else if (line) context.stroke();
      }
    }
  }
  return canvas;
}

export async function openArchive(url: string): Promise<TileSource> {
  const archive = new PMTiles(url);
  const [{ minZoom, maxZoom, tileType }, metadata] = await Promise.all([
    archive.getHeader(),
    archive.getMetadata(),
  ]);
  const { attribution = "" } = metadata as { attribution?: string };
  const vector = tileType === TileType.Mvt;
  return {
    // Attributions are written in HTML; we show their text.
    credit: attribution
      .replace(/<[^>]*>/g, "")
      .replaceAll("&copy;", "©")
      .replaceAll("&amp;", "&"),
    minZoom,
    maxZoom: vector ? maxZoom + OVERZOOM : maxZoom,
    async tile(zoom, column, row) {
      const beyond = Math.max(zoom - maxZoom, 0);
      const parts = 2 ** beyond;
      const found = await archive.getZxy(zoom - beyond, column >> beyond, row >> beyond);
      if (!found) return undefined;
      return vector
        ? paintVectors(found.data, parts, column % parts, row % parts)
        : createImageBitmap(new Blob([found.data]));
    },
  };
}
