/** A chart as a file that explains itself: title, selection, key and citation travel with it. */
import { FONT, textWidth } from "./marks";
import { INK, MUTED } from "./palette";

const MARGIN = 20;
const PAGE_ONLY = ["tabindex", "role", "aria-pressed"];
// Characters that XML cannot hold, even escaped.
const CONTROLS = /[^\t\n\r\x20-\uFFFD]/g;

export function svgElement<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

function wrapped(text: string, width: number, size: number): string[] {
  const lines = [""];
  // An address has no spaces, so it may also break after an ampersand.
  for (const word of text.split(/(?<=[ &])/)) {
    if (lines.at(-1) && textWidth(lines.at(-1) + word, size) > width) lines.push("");
    lines[lines.length - 1] += word;
  }
  return lines;
}

export function standaloneSvg(chart: SVGSVGElement, title: string, above: string[], below: string[]): Blob {
  const [width, height] = ["width", "height"].map((name) => Number(chart.getAttribute(name)));
  const root = svgElement("svg", { "font-family": FONT }, svgElement("title", {}, title));
  root.append(svgElement("rect", { width: "100%", height: "100%", fill: "#fff" }));
  let y = MARGIN;
  const write = (text: string, size: number, fill: string, weight = 400) => {
    for (const line of wrapped(text, width, size)) {
      y += size * 1.4;
      root.append(svgElement("text", { x: MARGIN, y, fill, "font-size": size, "font-weight": weight }, line));
    }
  };

  write(title, 16, INK, 700);
  for (const text of above) write(text, 12, MUTED);
  const copy = chart.cloneNode(true) as SVGSVGElement;
  for (const element of copy.querySelectorAll("[role]"))
    PAGE_ONLY.forEach((name) => element.removeAttribute(name));
  root.append(svgElement("g", { transform: `translate(${MARGIN} ${y + 14})` }, copy));
  y += height + 20;
  for (const text of below) write(text, 10, MUTED);

  const size = [width + 2 * MARGIN, Math.ceil(y + MARGIN)];
  root.setAttribute("width", String(size[0]));
  root.setAttribute("height", String(size[1]));
  root.setAttribute("viewBox", `0 0 ${size.join(" ")}`);
  return new Blob([new XMLSerializer().serializeToString(root).replace(CONTROLS, "")], {
    type: "image/svg+xml",
  });
}
