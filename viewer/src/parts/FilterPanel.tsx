import { AttributeBars } from "../charts/AttributeBars";
import { AGE } from "../data/attributes";
import { usePage, useSelection } from "../hooks";
import { change } from "../state";
import { Choice } from "./basics";

/** One chart of the reader's choice, so that filters can be set without leaving the view. */
export function FilterPanel() {
  const { t, language, address } = usePage();
  const { population } = useSelection();
  const keys = population.manifest.attributi
    .map(({ nome }) => nome)
    .filter((key) => key !== AGE && key !== "sezione");
  const chosen = address.oneOf("panel", ["eta", ...keys]);
  return (
    <div class="filter-panel">
      <Choice
        label={t.selection.filterBy}
        value={chosen}
        options={keys.map((key) => [key, population.attribute(key).name[language]])}
        onChange={(panel) => change({ panel })}
      />
      <AttributeBars key={chosen} name={chosen} />
    </div>
  );
}
