/** The frame around a comune's views: it loads what the open view and the filters need. */
import { useEffect, useMemo, useRef } from "preact/hooks";
import { loadManifest, type IndexEntry, type Manifest } from "../bundle";
import { HOUSEHOLD_CATEGORIES } from "../data/households";
import { Population } from "../data/population";
import { select } from "../data/selection";
import { SelectionContext, useLoaded, usePage } from "../hooks";
import { BOUNDARY_FILE } from "../map/outlines";
import { Await, Failure, Link, Loading } from "../parts/basics";
import { MissingLayer, type ViewLayer } from "../parts/MissingLayer";
import { CiteButton, CsvButton, SelectionBar } from "../parts/SelectionBar";
import { VIEWS, type View } from "../state";
import { Boundary } from "./Boundary";
import { Households } from "./Households";
import { MapView } from "./MapView";
import { People } from "./People";
import { Person } from "./Person";
import { Quality } from "./Quality";
import { Trust } from "./Trust";

const LAYER: Partial<Record<View, ViewLayer>> = { map: "contorni", households: "nuclei", trust: "risposte" };
const CONTENT = {
  people: People,
  map: MapView,
  households: Households,
  trust: Trust,
  person: Person,
  quality: Quality,
};

/** Loads something once it is `needed`; when it has come it stays ready. */
function useNeed(load: () => Promise<unknown>, needed = true) {
  const wanted = useRef(false);
  wanted.current ||= needed;
  const { value, error } = useLoaded(
    () => (wanted.current ? load().then(() => true) : undefined),
    [wanted.current],
  );
  return { ready: !needed || value === true, error: needed ? error : undefined };
}

function Explorer({ manifest }: { manifest: Manifest }) {
  const { t, address, format } = usePage();
  const population = useMemo(() => new Population(manifest), [manifest]);
  useEffect(() => () => population.close(), [population]);
  const view = address.oneOf("view", VIEWS);
  const filters = address.filters(population.attributes.keys());
  const { comune, strati } = manifest;

  const usesHouseholds =
    view === "households" ||
    view === "person" ||
    [...filters.keys()].some((key) => key in HOUSEHOLD_CATEGORIES);
  const columns = useNeed(population.loadColumns);
  const dailyLife = useNeed(population.loadDailyLife);
  const census = useNeed(population.loadCensus);
  const households = useNeed(population.loadHouseholds, strati.nuclei && usesHouseholds);
  const sections = useNeed(
    population.loadSectionCensus,
    view === "households" || view === "map" || filters.has("sezione"),
  );
  const error = [columns, dailyLife, census, households, sections].find((need) => need.error)?.error;
  const allColumns = columns.ready && dailyLife.ready;
  const counted = !filters.size || (allColumns && households.ready);
  // The manifest has the whole comune's counts, so the first bars do not wait for the Parquet.
  const needsColumns = view !== "people" || filters.size > 0;
  const drawable =
    view === "quality" ||
    (census.ready && sections.ready && households.ready && (allColumns || !needsColumns));

  const onlyBoundary = BOUNDARY_FILE in manifest.file;
  const lacks = (name: View) => {
    const layer = LAYER[name];
    return layer && !strati[layer] && !(name === "map" && onlyBoundary) ? layer : undefined;
  };
  const lacking = lacks(view);
  const Content = view === "map" && onlyBoundary ? Boundary : CONTENT[view];
  const selection = select(population, filters);
  useEffect(() => {
    document.title = `${comune.nome}${comune.fictional ? ` (${t.fictional})` : ""} · ${t.views[view]} · Animarium`;
  });

  return (
    <SelectionContext.Provider value={selection}>
      <div class="heading">
        <div class="page">
          <div>
            <h1>{comune.nome}</h1>
            <p>
              {[comune.nome_regione, comune.codice].filter(Boolean).join(" · ")} ·{" "}
              {format.count(comune.residenti)} {t.residents}{" "}
              {comune.data_riferimento && t.asOf(format.date(comune.data_riferimento))}
            </p>
          </div>
          <div class="actions">
            <CiteButton />
            <CsvButton ready={counted} />
          </div>
          <nav aria-label={t.viewsMenu}>
            {VIEWS.map((name) => (
              <Link
                key={name}
                href={address.with({ view: name, id: null })}
                current={name === view}
                class={lacks(name) && "lacking"}
              >
                {t.views[name]}
              </Link>
            ))}
          </nav>
        </div>
      </div>
      {view !== "quality" && <SelectionBar ready={counted} hasBars={view !== "person" && !lacking} />}
      <main class="page" tabIndex={-1} data-view={view} aria-busy={!error && !allColumns}>
        {view !== "quality" && counted && !selection.size && <p class="notice">{t.selection.nobody}</p>}
        {error ? (
          <Failure error={error} />
        ) : lacking ? (
          <MissingLayer layer={lacking} />
        ) : drawable ? (
          <Content ready={columns.ready} />
        ) : (
          <Loading />
        )}
      </main>
    </SelectionContext.Provider>
  );
}

export function Comune({ entry }: { entry: IndexEntry }) {
  const { t } = usePage();
  const manifest = useLoaded(() => loadManifest(entry.codice), [entry]);
  return (
    <div class={entry.fictional ? "fictional-town" : undefined}>
      {entry.fictional && (
        <p class="fictional" role="note">
          <strong>{t.fictional}.</strong> <span>{t.fictionalNotice}</span>
        </p>
      )}
      <Await loaded={manifest}>{(loaded) => <Explorer manifest={loaded} />}</Await>
    </div>
  );
}
