import { AttributeBars } from "../charts/AttributeBars";
import { BarsKey } from "../charts/marks";
import { Pyramid } from "../charts/Pyramid";
import { useSelection } from "../hooks";

// Fixed columns, so that no chart jumps to another place when a filter changes its neighbour's height.
const COLUMNS = [
  ["sesso", "eta", "stato_civile"],
  ["istruzione", "condizione", "cittadinanza", "background", "origine_genitori"],
  ["zona", "area", "paese"],
];

export function People({ ready }: { ready: boolean }) {
  const { attributes } = useSelection().population;
  const [first, second, third] = COLUMNS.map((keys) => keys.filter((key) => attributes.has(key)));
  // A comune with few zones or none leaves room in the last column.
  const zones = attributes.get("zona")?.categories.length ?? 0;
  const columns = zones + (attributes.has("paese") ? 12 : 0) < 12 ? [first, second.slice(0, 3), [...third, ...second.slice(3)]] : [first, second, third];
  return (
    <>
      <BarsKey />
      <div class="columns">
        {columns.map((keys, column) => (
          <div key={column} class="stack">
            {column === 0 && <Pyramid ready={ready} />}
            {keys.map((key) => <AttributeBars key={key} name={key} />)}
          </div>
        ))}
      </div>
    </>
  );
}
