/** The map of a comune whose residents have no place within it: one area, and no points. */
import { useMemo, useRef } from "preact/hooks";
import { INK, PALE_BAR } from "../charts/palette";
import { usePage, useSelection } from "../hooks";
import { MapCanvas } from "../map/MapCanvas";
import type { Viewport } from "../map/projection";
import { useBackground } from "../map/useBackground";
import { WithOutlines, type MapInputs } from "../map/WithOutlines";
import { MissingLayer } from "../parts/MissingLayer";

function Panel({ outlines, settings }: MapInputs) {
  const { t, format } = usePage();
  const { size } = useSelection();
  const background = useBackground(settings);
  const scene = useMemo(
    () => ({
      outlines,
      styles: [
        { areas: outlines.comune, colour: PALE_BAR },
        { areas: outlines.comune, colour: INK, width: 1.5 },
      ],
      fillOpacity: background.tiles ? 0.4 : 1,
    }),
    [outlines, background.tiles],
  );
  const shown = useRef<Viewport | null>(null);
  const squareKm = outlines.comune[0].squareKm;
  return (
    <div class="with-side">
      <section class="card figure" data-chart="boundary" aria-label={t.map.title}>
        <div class="controls">{background.control}</div>
        {background.notice}
        <div class="legend">
          <h2>
            {t.map.measures.density}: {format.count(Math.round(size / squareKm))}
          </h2>
        </div>
        <MapCanvas
          scene={scene}
          tiles={background.tiles}
          shown={shown}
          describe={() => null}
          onChoose={() => undefined}
        />
        <p class="note">{t.map.boundaryHint}</p>
      </section>
      <aside>
        <MissingLayer layer="contorni" />
      </aside>
    </div>
  );
}

export function Boundary() {
  return <WithOutlines panel={Panel} />;
}
