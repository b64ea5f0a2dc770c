import { usePage, useSelection } from "../hooks";
import { Link } from "./basics";

export type ViewLayer = "contorni" | "nuclei" | "risposte";

const FILES = { contorni: "SECTIONS.shp", nuclei: "SECTIONS.xlsx", risposte: "AVQ_Microdati_2024.txt" };

/** Stands in for a view whose data the comune lacks, and says what would add them. */
export function MissingLayer({ layer }: { layer: ViewLayer }) {
  const { t, address } = usePage();
  const { codice, fictional } = useSelection().population.manifest.comune;
  const [title, cause] = t.missing[layer];
  const downloadable = !fictional && layer !== "risposte";
  const build = `animarium build ${codice}`;
  return (
    <section class="card empty" data-missing={layer}>
      <h2>{title}</h2>
      <p>
        {cause} {downloadable ? t.missing.download : fictional ? t.missing.ownFiles : t.missing.byHand}
      </p>
      <pre class="code">{downloadable ? build : `animarium import ${FILES[layer]}\n${build}`}</pre>
      <p>
        {t.missing.rest} <Link href={address.with({ view: null })}>{t.views.people} →</Link>
      </p>
    </section>
  );
}

/** Everything that the comune lacks, each with a link to the page that says how to get it. */
export function MissingLayers() {
  const { t, address } = usePage();
  const { strati } = useSelection().population.manifest;
  const views = { contorni: "map", nuclei: "households", risposte: "trust", paesi: "quality" } as const;
  const lacking = (Object.keys(views) as (keyof typeof views)[]).filter((layer) => !strati[layer]);
  if (!lacking.length) return null;
  return (
    <section class="card prose" id="lacking">
      <h2>{t.missing.title}</h2>
      <p>{t.missing.intro}</p>
      <ul>
        {lacking.map((layer) => (
          <li key={layer}>
            <Link href={address.with({ view: views[layer] })}>{t.missing.names[layer]} →</Link>
          </li>
        ))}
      </ul>
    </section>
  );
}
