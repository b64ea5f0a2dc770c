import { AttributeBars } from "../charts/AttributeBars";
import { BarsKey } from "../charts/marks";
import { Pyramid } from "../charts/Pyramid";
import { useSelection } from "../hooks";
import { MissingLayers } from "../parts/MissingLayer";
import { DailyLife } from "./DailyLife";

// Fixed columns, so that no chart jumps to another place when a filter changes its neighbour's height.
const COLUMNS = [
  ["sesso", "eta", "stato_civile"],
  ["istruzione", "condizione", "background"],
  ["zona", "cittadinanza", "area", "paese"],
];
const MANY_ZONES = 12;

export function People({ ready }: { ready: boolean }) {
  const { attributes } = useSelection().population;
  // The one chart that goes wherever the zones leave room.
  const roomy =
    (attributes.get("zona")?.categories.length ?? 0) + (attributes.has("paese") ? MANY_ZONES : 0) > MANY_ZONES
      ? 1
      : 2;
  return (
    <>
      <BarsKey />
      <div class="columns">
        {COLUMNS.map((keys, column) => (
          <div key={column} class="stack">
            {column === 0 && <Pyramid ready={ready} />}
            {[...keys, ...(column === roomy ? ["origine_genitori"] : [])]
              .filter((key) => attributes.has(key))
              .map((key) => (
                <AttributeBars key={key} name={key} />
              ))}
            {column === 2 && <MissingLayers />}
          </div>
        ))}
      </div>
      <DailyLife />
    </>
  );
}
