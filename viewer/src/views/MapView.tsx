import { useMemo, useRef } from "preact/hooks";
import { SaveButton } from "../charts/Figure";
import { SPATIAL } from "../data/attributes";
import { useLoaded, usePage, useSelection } from "../hooks";
import type { Measure } from "../map/choropleth";
import { RANKING_FLOOR, areaLayer, pointLayer, type MapLayer } from "../map/layers";
import { MapCanvas } from "../map/MapCanvas";
import type { Viewport } from "../map/projection";
import { sceneSvg } from "../map/scene";
import { useBackground } from "../map/useBackground";
import { WithOutlines, type MapInputs } from "../map/WithOutlines";
import { Choice, Failure } from "../parts/basics";
import { FilterPanel } from "../parts/FilterPanel";
import { change, toggle } from "../state";

const MEASURES: Measure[] = ["density", "share", "count", "age"];
const COLOURINGS = ["sesso", "eta", "stato_civile", "cittadinanza", "istruzione", "condizione", "background"];
const OVER_TILES = 0.65;

function Ranking({ ranking: { level, rows }, title }: Required<Pick<MapLayer, "ranking" | "title">>) {
  const { t, format, address } = usePage();
  return (
    <section class="card ranking">
      <h2>{t.map.highest}</h2>
      <p class="lede">{title}</p>
      {rows.map(({ value, name, text }) => (
        <button
          key={value}
          data-value={value}
          aria-pressed={address.all(level).includes(value)}
          onClick={() => toggle(level, value)}
        >
          <span>{name}</span> <strong>{text}</strong>
        </button>
      ))}
      <p class="note">{t.map.rankingFloor(format.count(RANKING_FLOOR))}</p>
    </section>
  );
}

function Panel({ outlines, settings }: MapInputs) {
  const page = usePage();
  const { t, format, address, language } = page;
  const selection = useSelection();
  const { population } = selection;
  const { strati } = population.manifest;
  const available = { sezione: true, zona: strati.zone && outlines.zona.length > 0, points: strati.punti };
  const modes = (["sezione", "zona", "points"] as const).filter((name) => available[name]);
  const mode = address.oneOf("map", modes);
  // With no filter on people, every area's share would be 100 %.
  const measure = address.oneOf<Measure>("measure", [
    selection.without(...SPATIAL).filters.size ? "share" : "density",
    ...MEASURES,
  ]);
  const colourings = COLOURINGS.filter((key) => population.attributes.has(key));
  const colourBy = address.oneOf("colour", ["", ...colourings]);
  const points = useLoaded(() => (mode === "points" ? population.loadPoints() : undefined), [mode]);
  const background = useBackground(settings);
  const layer = useMemo(
    () =>
      mode === "points"
        ? pointLayer(selection, outlines, points.value, colourBy, page)
        : areaLayer(selection, outlines, mode, measure, page),
    [selection, mode, measure, colourBy, points.value, language],
  );
  const scene = useMemo(
    () => ({ ...layer.scene, fillOpacity: background.tiles ? OVER_TILES : 1 }),
    [layer, background.tiles],
  );
  const shown = useRef<Viewport | null>(null);
  if (points.error) return <Failure error={points.error} />;

  return (
    <div class="with-side">
      <section
        class="card figure"
        data-chart="map"
        aria-label={t.map.title}
        aria-busy={mode === "points" && !points.value}
      >
        <div class="controls">
          <Choice
            label={t.map.show}
            value={mode}
            options={modes.map((name) => [name, t.map.modes[name]])}
            onChange={(map) => change({ map })}
          />
          {mode === "points" ? (
            <Choice
              label={t.map.colour}
              value={colourBy}
              options={[
                ["", t.map.oneColour],
                ...colourings.map((key) => [key, population.attribute(key).name[language]] as const),
              ]}
              onChange={(colour) => change({ colour: colour || null })}
            />
          ) : (
            <Choice
              label={t.map.measure}
              value={measure}
              options={MEASURES.map((name) => [name, t.map.measures[name]])}
              onChange={(name) => change({ measure: name })}
            />
          )}
          {background.control}
          <SaveButton
            id="map"
            title={layer.title}
            legend={layer.comparison ?? ""}
            chart={() => shown.current && sceneSvg(scene, shown.current, layer.legend)}
          />
        </div>
        {background.notice}
        <div class="legend">
          <h2>{layer.title}</h2>
          {layer.comparison && <span id="overall">{layer.comparison}</span>}
          <ul class="key">
            {layer.legend.map(([colour, text]) => (
              <li key={colour}>
                <i style={{ background: colour }} />
                {text}
              </li>
            ))}
          </ul>
        </div>
        <MapCanvas
          scene={scene}
          tiles={background.tiles}
          shown={shown}
          describe={layer.describe}
          onChoose={layer.onChoose}
        />
        <p class="note">
          {layer.hint} {layer.unplaced > 0 && t.map.unplaced(format.count(layer.unplaced))}
        </p>
      </section>
      <aside>
        <FilterPanel />
        {layer.ranking && <Ranking ranking={layer.ranking} title={layer.title} />}
      </aside>
    </div>
  );
}

export function MapView() {
  return <WithOutlines panel={Panel} />;
}
