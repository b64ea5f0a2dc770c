/** The map's two modes. Each gives what to paint, its legend, and what pointing and choosing do. */
import type { ComponentChildren } from "preact";
import { BAR, CATEGORICAL, ORDERED } from "../charts/palette";
import { MISSING, SPATIAL, valueName } from "../data/attributes";
import type { Selection } from "../data/selection";
import { change, toggle } from "../state";
import type { Locale } from "../words";
import { choropleth, type Measure, type Reading } from "./choropleth";
import { UNSELECTED, personAt } from "./dots";
import { areaAt, type Level, type Outlines } from "./outlines";
import { toWorld, type Point, type Points, type Viewport } from "./projection";
import { NO_VALUE, outlineStyles, type Scene } from "./scene";

export interface MapLayer {
  title: string;
  scene: Omit<Scene, "fillOpacity">;
  legend: (readonly [colour: string, text: string])[];
  comparison?: string;
  hint: string;
  unplaced: number;
  ranking?: { level: Level; rows: { value: string; name: string; text: string }[] };
  describe: (view: Viewport, at: Point) => ComponentChildren;
  onChoose: (view: Viewport, at: Point) => void;
}

const RANKED = 5;
// A rate over fewer people is mostly noise.
export const RANKING_FLOOR = 20;

function chosenAreas({ filters }: Selection, outlines: Outlines) {
  return (["zona", "sezione"] as const).flatMap((level) =>
    outlines[level].filter(({ value }) => filters.get(level)?.includes(value)),
  );
}

export function areaLayer(
  selection: Selection,
  outlines: Outlines,
  level: Level,
  measure: Measure,
  { t, format, language }: Locale,
): MapLayer {
  // Places are outlined, not filtered out, so that each can be seen beside the others.
  const { readings, classes, overall, unplaced } = choropleth(
    selection.without(...SPATIAL),
    outlines[level],
    level,
    measure,
  );
  const show = { density: format.count, count: format.count, share: format.percent, age: format.tenths }[
    measure
  ];
  const zones = selection.population.attributes.get("zona");
  const nameOf = ({ area: { value, zona } }: Reading) => {
    const zone = zones && zona !== null ? valueName(zones, zona, language) : undefined;
    return level === "zona"
      ? (zone ?? value)
      : [`${t.map.section} ${value}`, zone].filter(Boolean).join(" · ");
  };
  const coloured = (colour?: string) =>
    readings.filter((reading) => reading.colour === colour).map(({ area }) => area);
  const readingAt = (view: Viewport, at: Point) => {
    const area = areaAt(outlines, level, toWorld(view, at));
    return area && readings.find((reading) => reading.area === area);
  };
  const comparison = `${t.chart.tick}: ${show(overall)}`;
  const empty = coloured(undefined);
  const ranked = readings
    .filter(({ residents, value }) => residents >= RANKING_FLOOR && value > 0)
    .sort((a, b) => b.value - a.value);

  return {
    title: t.map.measures[measure],
    scene: {
      outlines,
      styles: [
        { areas: empty, colour: NO_VALUE },
        ...classes.map(({ colour }) => ({ areas: coloured(colour), colour })),
        ...outlineStyles(outlines, level === "sezione", chosenAreas(selection, outlines)),
      ],
    },
    legend: [
      ...classes.map(
        ({ low, high, colour }) => [colour, [...new Set([show(low), show(high)])].join(" – ")] as const,
      ),
      ...(empty.length ? [[NO_VALUE, t.map.nobody] as const] : []),
    ],
    comparison,
    hint: t.map.areaHint,
    unplaced,
    ranking: {
      level,
      rows: ranked
        .slice(0, RANKED)
        .map((reading) => ({ value: reading.area.value, name: nameOf(reading), text: show(reading.value) })),
    },
    describe(view, at) {
      const reading = readingAt(view, at);
      return (
        reading && (
          <>
            <span>{nameOf(reading)}</span>
            <span>
              <strong>{show(reading.value)}</strong> <small>{comparison}</small>
            </span>
            <small>{t.map.selectedOf(format.count(reading.selected), format.count(reading.residents))}</small>
          </>
        )
      );
    },
    onChoose(view, at) {
      const reading = readingAt(view, at);
      if (reading?.residents) toggle(level, reading.area.value);
    },
  };
}

export function pointLayer(
  selection: Selection,
  outlines: Outlines,
  points: Points | undefined,
  colourBy: string,
  { t, language }: Locale,
): MapLayer {
  const { population, rows, filters } = selection;
  const attribute = population.attributes.get(colourBy);
  const palette = colourBy === "eta" || colourBy === "istruzione" ? ORDERED : CATEGORICAL;
  const keys = attribute
    ? attribute.categories.map(({ name, value }, code) => ({
        colour: palette[code % palette.length],
        text: name[language],
        listed: value !== MISSING,
      }))
    : [{ colour: BAR, text: t.chart.bar, listed: true }];
  const dots = points && {
    points,
    rows,
    others: filters.size ? selection.everyone.rows : undefined,
    colours: keys.map(({ colour }) => colour),
    codes: attribute && population.column(colourBy),
  };
  return {
    title: attribute?.name[language] ?? t.map.modes.points,
    scene: {
      outlines,
      dots,
      styles: [
        { areas: outlines.sezione, colour: "#ffffff" },
        ...outlineStyles(outlines, true, chosenAreas(selection, outlines)),
      ],
    },
    legend: [
      ...keys.filter(({ listed }) => listed).map(({ colour, text }) => [colour, text] as const),
      ...(filters.size ? [[UNSELECTED, t.map.others] as const] : []),
    ],
    hint: t.map.pointHint,
    unplaced: points ? rows.reduce((count, row) => count + Number(Number.isNaN(points.x[row])), 0) : 0,
    describe: () => undefined,
    onChoose(view, at) {
      const row = dots && personAt(dots, view, at);
      if (row !== undefined) change({ view: "person", id: String(row) });
    },
  };
}
