import type { ComponentChildren } from "preact";
import type { Guarantee } from "../bundle";
import { usePage, useSelection, useSize } from "../hooks";
import { Badge, download } from "../parts/basics";
import { fileName, origin, selectionText, subject } from "../parts/describe";
import { standaloneSvg } from "./standalone";

interface SaveProps {
  id: string;
  title: string;
  /** What the marks mean, in words, for the saved file. */
  legend: string;
  chart: () => SVGSVGElement | null | undefined;
}

export function SaveButton({ id, title, legend, chart }: SaveProps) {
  const page = usePage();
  const selection = useSelection();
  const { manifest } = selection.population;
  const save = () => {
    const drawing = chart();
    if (!drawing) return;
    const above = [`${subject(manifest, page)}. ${selectionText(selection, page)}.`];
    const below = [legend, page.t.synthetic, origin(manifest, page)];
    download(fileName(manifest, `${id}.svg`), standaloneSvg(drawing, title, above, below));
  };
  return (
    <button
      class="save"
      aria-label={page.t.chart.save(title)}
      title={page.t.chart.save(title)}
      onClick={save}
    >
      ↓ SVG
    </button>
  );
}

interface FigureProps extends Omit<SaveProps, "chart"> {
  guarantee?: Guarantee;
  header?: ComponentChildren;
  footer?: ComponentChildren;
  children: (width: number) => ComponentChildren;
}

/** A card around a chart that is drawn at the card's own width. */
export function Figure({ guarantee, header, footer, children, ...saved }: FigureProps) {
  const [frame, width] = useSize<HTMLDivElement>();
  return (
    <section class="card figure" data-chart={saved.id} aria-label={saved.title}>
      <header>
        <h2>{saved.title}</h2>
        <Badge guarantee={guarantee} />
        <SaveButton {...saved} chart={() => frame.current?.querySelector("svg")} />
      </header>
      {header}
      <div class="plot" ref={frame}>
        {width > 0 && children(width)}
      </div>
      {footer}
    </section>
  );
}
