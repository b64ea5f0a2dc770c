import { AttributeBars } from "../charts/AttributeBars";
import { usePage, useSelection } from "../hooks";

const COLUMNS = [["motivo", "fascia_distanza"], ["mezzo"], ["classe_reddito"]];

/** The charts of commutes and income, for a comune that has any. */
export function DailyLife() {
  const { t } = usePage();
  const { attributes } = useSelection().population;
  const columns = COLUMNS.map((keys) => keys.filter((key) => attributes.has(key)));
  if (!columns.flat().length) return null;
  return (
    <section class="daily-life">
      <h2>{t.dailyLife}</h2>
      <div class="columns">
        {columns.map((keys, column) => (
          <div key={column} class="stack">
            {keys.map((key) => (
              <AttributeBars key={key} name={key} />
            ))}
          </div>
        ))}
      </div>
    </section>
  );
}
