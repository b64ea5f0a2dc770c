import { render } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { loadIndex, type IndexEntry } from "./bundle";
import { PageContext, useLoaded, usePage } from "./hooks";
import { Await, Link } from "./parts/basics";
import { change, useAddress } from "./state";
import { Atlas } from "./views/Atlas";
import { Comune } from "./views/Comune";
import { LOCALES } from "./words";
import "./styles/index.css";

/** The comune that a site is evidently about: its only one, or its only real one. */
function evidentComune(comuni: IndexEntry[]): IndexEntry | undefined {
  const real = comuni.filter(({ fictional }) => !fictional);
  return [comuni, real].find((list) => list.length === 1)?.[0];
}

function Content({ comuni }: { comuni: IndexEntry[] }) {
  const { address } = usePage();
  const asked = address.get("comune");
  const evident = address.get("view") === "atlas" ? undefined : evidentComune(comuni);
  const entry = asked === null ? evident : comuni.find(({ codice }) => codice === asked);
  useEffect(() => {
    if (entry && asked === null) change({ comune: entry.codice }, { replace: true });
  }, [entry, asked]);
  return entry ? <Comune key={entry.codice} entry={entry} /> : <Atlas comuni={comuni} />;
}

function Masthead() {
  const { t, address, language } = usePage();
  const atlas = address.only({ view: "atlas" });
  return (
    <header class="masthead">
      <div class="page">
        <Link href={atlas} class="brand">
          <img src="icon.svg" alt="" width="26" height="26" />
          Animarium
        </Link>
        <span class="tagline">{t.tagline}</span>
        <Link href={atlas}>{t.atlas.link}</Link>
        <div class="languages" role="group" aria-label={t.languageMenu}>
          {Object.entries({ en: "English", it: "Italiano" }).map(([lang, name]) => (
            <button
              key={lang}
              lang={lang}
              aria-label={name}
              aria-pressed={lang === language}
              onClick={() => change({ lang })}
            >
              {lang.toUpperCase()}
            </button>
          ))}
        </div>
      </div>
    </header>
  );
}

function App() {
  const address = useAddress();
  const page = useMemo(() => ({ ...LOCALES[address.language], address }), [address]);
  const index = useLoaded(loadIndex, []);
  const { t, language } = page;
  useEffect(() => {
    document.documentElement.lang = language;
  }, [language]);
  return (
    <PageContext.Provider value={page}>
      <button class="skip" onClick={() => document.querySelector("main")?.focus()}>
        {t.skip}
      </button>
      <Masthead />
      <Await loaded={index}>{(comuni) => <Content comuni={comuni} />}</Await>
      <footer class="page">
        <p>
          <strong>{t.synthetic}</strong> {t.method}
        </p>
        <p>
          <a href="ATTRIBUZIONI.md">{t.credits}</a> · <a href="LICENSES.txt">{t.software}</a>
        </p>
      </footer>
    </PageContext.Provider>
  );
}

const root = document.querySelector("#app");
if (root) {
  root.replaceChildren();
  render(<App />, root);
}
