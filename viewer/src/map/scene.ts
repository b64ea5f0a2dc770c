/** What the map shows, and its two renderings: on a canvas for the page, as SVG for a file. */
import { INK, MUTED } from "../charts/palette";
import { svgElement } from "../charts/standalone";
import { paintDots, type Dots } from "./dots";
import { PATH_UNITS, type Area, type Outlines } from "./outlines";
import { overlap, pixelsPerUnit, toScreen, visibleBox, type Viewport } from "./projection";

export const NO_VALUE = "#e4e6e9";
// With more sections than this, full-strength borders would hide their colours.
const CROWDED = 400;

/** Areas that are filled, or stroked if there is a width, in pixels. */
export interface Style {
  areas: Area[];
  colour: string;
  width?: number;
  opacity?: number;
}

export interface Scene {
  outlines: Outlines;
  /** From the bottom up. */
  styles: Style[];
  fillOpacity: number;
  dots?: Dots;
}

export function outlineStyles(outlines: Outlines, hairlines: boolean, chosen: Area[]): Style[] {
  return [
    {
      areas: hairlines ? outlines.sezione : [],
      colour: MUTED,
      ...(outlines.sezione.length > CROWDED ? { width: 0.5, opacity: 0.3 } : { width: 0.8, opacity: 0.5 }),
    },
    { areas: outlines.zona, colour: INK, width: 1, opacity: 0.6 },
    { areas: chosen, colour: "#ffffff", width: 5.5 },
    { areas: chosen, colour: "#d55e00", width: 3 },
  ];
}

function placement({ outlines }: Scene, view: Viewport) {
  return {
    corner: toScreen(view, [outlines.box[0], outlines.box[1]]),
    scale: pixelsPerUnit(view) / PATH_UNITS,
    visible: visibleBox(view),
  };
}

export function paintScene(context: CanvasRenderingContext2D, scene: Scene, view: Viewport): void {
  const { corner, scale, visible } = placement(scene, view);
  context.save();
  context.translate(...corner);
  context.scale(scale, scale);
  context.lineJoin = "round";
  for (const { areas, colour, width, opacity = 1 } of scene.styles) {
    context.globalAlpha = width ? opacity : scene.fillOpacity;
    context.fillStyle = context.strokeStyle = colour;
    context.lineWidth = (width ?? 1) / scale;
    for (const { box, path } of areas) {
      if (!overlap(box, visible)) continue;
      if (width) context.stroke(path);
      else context.fill(path);
    }
  }
  context.restore();
  if (scene.dots) paintDots(context, scene.dots, view);
}

export function sceneSvg(
  scene: Scene,
  view: Viewport,
  legend: (readonly [colour: string, text: string])[],
): SVGSVGElement {
  const { corner, scale, visible } = placement(scene, view);
  const { width, height } = view;
  const shapes = scene.styles.map(({ areas, colour, width: line, opacity = 1 }) =>
    svgElement(
      "g",
      line
        ? {
            fill: "none",
            stroke: colour,
            "stroke-opacity": opacity,
            "stroke-width": line / scale,
            "stroke-linejoin": "round",
          }
        : { fill: colour, "fill-opacity": opacity },
      ...areas
        .filter(({ box }) => overlap(box, visible))
        .map(({ svgPath }) => svgElement("path", { d: svgPath })),
    ),
  );
  const map = svgElement(
    "svg",
    { width, height },
    svgElement("g", { transform: `translate(${corner.join(" ")}) scale(${scale})` }, ...shapes),
  );
  if (scene.dots) map.append(svgElement("image", { width, height, href: dotsImage(scene.dots, view) }));
  const keys = legend.flatMap(([colour, text], row) => [
    svgElement("rect", {
      y: height + 10 + row * 18,
      width: 18,
      height: 12,
      fill: colour,
      stroke: MUTED,
      "stroke-width": 0.5,
    }),
    svgElement("text", { x: 26, y: height + 20 + row * 18, "font-size": 12, fill: INK }, text),
  ]);
  return svgElement("svg", { width, height: height + 12 + legend.length * 18 }, map, ...keys);
}

/** As a picture, since no editor would open a million circles. */
function dotsImage(dots: Dots, view: Viewport): string {
  const canvas = Object.assign(document.createElement("canvas"), {
    width: 2 * view.width,
    height: 2 * view.height,
  });
  const context = canvas.getContext("2d");
  context?.scale(2, 2);
  if (context) paintDots(context, dots, view);
  return canvas.toDataURL();
}
