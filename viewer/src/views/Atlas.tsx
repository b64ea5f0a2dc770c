/** Every comune of the site, a page at a time, so that thousands cost no more than a dozen. */
import { useEffect, useMemo } from "preact/hooks";
import { loadManifest, type IndexEntry, type Layer } from "../bundle";
import { BAR, PALE_BAR } from "../charts/palette";
import { useLoaded, usePage } from "../hooks";
import { project } from "../map/projection";
import { Choice, Link } from "../parts/basics";
import { change, go } from "../state";

const PAGE = 12;
const MAP_SIZE = 340;
// Fewer dots than this draw no recognisable shape.
const MAPPED_FROM = 10;

/** Forlì, FORLI and forli' are one word. */
function folded(text: string): string {
  return text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

function ComuneCard({ entry }: { entry: IndexEntry }) {
  const { t, format, address } = usePage();
  const manifest = useLoaded(() => loadManifest(entry.codice), [entry]).value;
  const neff = manifest?.neff;
  return (
    <li data-comune={entry.codice}>
      <Link href={address.only({ comune: entry.codice })} class="card">
        <h2>
          {entry.nome} {entry.fictional && <span class="badge invented">{t.fictional}</span>}
        </h2>
        <p class="note">
          {[entry.nome_regione, entry.codice, entry.livello, entry.tier !== null && `tier ${entry.tier}`]
            .filter(Boolean)
            .join(" · ")}
        </p>
        <p>
          <strong>{format.count(entry.residenti)}</strong> {t.residents}{" "}
          {entry.data_riferimento && t.asOf(format.date(entry.data_riferimento))}
        </p>
        <p class="layers">
          {manifest &&
            Object.entries(t.atlas.layers).map(([layer, name]) =>
              manifest.strati[layer as Layer] ? (
                <span key={layer} class="badge fitted">
                  {name}
                </span>
              ) : (
                <s key={layer} class="badge absent" title={t.missing.layer}>
                  {name}
                </s>
              ),
            )}
        </p>
        {neff && (
          <p class="note">
            {t.trust.worth(
              format.count(neff.n),
              format.count(neff.n_eff),
              format.tenths(Math.sqrt(neff.n / neff.n_eff)),
            )}
          </p>
        )}
      </Link>
    </li>
  );
}

/** The real comuni as dots. A pointer's short cut: the list has everything that it has. */
function Dots({ comuni, found }: { comuni: IndexEntry[]; found: Set<IndexEntry> }) {
  const { t } = usePage();
  const dots = useMemo(() => {
    const placed = comuni.flatMap((entry) =>
      entry.lon === null || entry.lat === null || entry.fictional
        ? []
        : [{ entry, at: project(entry.lon, entry.lat) }],
    );
    const [[west, east], [north, south]] = [0, 1].map((axis) =>
      [Math.min, Math.max].map((end) => end(...placed.map(({ at }) => at[axis]))),
    );
    const scale = (MAP_SIZE - 40) / (Math.max(east - west, south - north) || 1);
    const largest = Math.max(...placed.map(({ entry }) => entry.residenti));
    return placed.map(({ entry, at }) => ({
      entry,
      x: MAP_SIZE / 2 + (at[0] - (west + east) / 2) * scale,
      y: MAP_SIZE / 2 + (at[1] - (north + south) / 2) * scale,
      radius: Math.min(3, 60 / Math.sqrt(placed.length)) + 9 * Math.sqrt(entry.residenti / largest),
    }));
  }, [comuni]);
  if (dots.length < MAPPED_FROM) return null;
  const find = ({ offsetX, offsetY, currentTarget }: MouseEvent) => {
    const zoom = MAP_SIZE / (currentTarget as Element).clientWidth;
    const distance = ({ x, y, radius }: (typeof dots)[number]) =>
      Math.hypot(x - offsetX * zoom, y - offsetY * zoom) - radius;
    const nearest = dots.reduce((best, dot) => (distance(dot) < distance(best) ? dot : best));
    if (distance(nearest) < 6) change({ q: nearest.entry.codice, region: null, page: null });
  };
  const circles = (wanted: boolean) =>
    dots
      .filter(({ entry }) => found.has(entry) === wanted)
      .map(({ x, y, radius: r }) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`)
      .join("");
  return (
    <aside class="card dots">
      <svg viewBox={`0 0 ${MAP_SIZE} ${MAP_SIZE}`} role="img" aria-label={t.atlas.mapTitle} onClick={find}>
        <path d={circles(false)} fill={PALE_BAR} />
        <path d={circles(true)} fill={BAR} />
      </svg>
    </aside>
  );
}

export function Atlas({ comuni }: { comuni: IndexEntry[] }) {
  const { t, format, address } = usePage();
  const [query, region, unknown] = [
    address.get("q") ?? "",
    address.get("region") ?? "",
    address.get("comune"),
  ];
  const searchable = useMemo(
    () =>
      comuni
        .toSorted((a, b) => Number(a.fictional) - Number(b.fictional) || b.residenti - a.residenti)
        .map((entry) => ({ entry, name: folded(entry.nome) })),
    [comuni],
  );
  const wanted = folded(query);
  const rank = (name: string) => (name === wanted ? 0 : name.startsWith(wanted) ? 1 : 2);
  const found = searchable
    .filter(
      ({ entry, name }) =>
        (!region || entry.regione === region) && (name.includes(wanted) || entry.codice.includes(wanted)),
    )
    .sort((a, b) => rank(a.name) - rank(b.name))
    .map(({ entry }) => entry);
  const regions = new Map(
    comuni.flatMap(({ regione, nome_regione }) =>
      regione ? [[regione, nome_regione ?? regione] as const] : [],
    ),
  );
  const pages = Math.ceil(found.length / PAGE);
  const page = Math.max(Math.min(Math.floor(Number(address.get("page"))) || 1, pages), 1);
  const openFirst = (event: Event) => {
    event.preventDefault();
    if (found.length) go(address.only({ comune: found[0].codice }));
  };
  useEffect(() => {
    document.title = `${t.atlas.title} · Animarium`;
  });

  return (
    <main class="page atlas" tabIndex={-1} data-view="atlas">
      <h1>{t.atlas.title}</h1>
      <p class="lede">{t.atlas.intro}</p>
      {unknown !== null && <p class="notice">{t.atlas.unknown(unknown)}</p>}
      <form class="controls" role="search" onSubmit={openFirst}>
        <label class="field grows">
          <span>{t.atlas.search}</span>
          <input
            type="search"
            value={query}
            onInput={({ currentTarget }) =>
              change({ q: currentTarget.value || null, page: null }, { replace: true })
            }
          />
        </label>
        <Choice
          label={t.atlas.region}
          value={region}
          options={[["", t.atlas.allRegions], ...[...regions].sort((a, b) => a[1].localeCompare(b[1]))]}
          onChange={(value) => change({ region: value || null, page: null })}
        />
      </form>
      <p class="note" role="status">
        {found.length ? t.atlas.found(format.count(found.length), format.count(comuni.length)) : t.atlas.none}
      </p>
      <div class="results">
        <ul class="grid">
          {found.slice((page - 1) * PAGE, page * PAGE).map((entry) => (
            <ComuneCard key={entry.codice} entry={entry} />
          ))}
        </ul>
        <Dots comuni={comuni} found={new Set(found)} />
      </div>
      {pages > 1 && (
        <div class="actions pages">
          <button class="button" disabled={page === 1} onClick={() => change({ page: String(page - 1) })}>
            {t.atlas.previous}
          </button>
          {page} / {pages}
          <button class="button" disabled={page === pages} onClick={() => change({ page: String(page + 1) })}>
            {t.atlas.next}
          </button>
        </div>
      )}
    </main>
  );
}
