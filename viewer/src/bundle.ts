/** The documents of the public bundle, and where to find them. */

const FORMAT = 1;

export interface Facts {
  codice: string;
  nome: string;
  regione: string | null;
  nome_regione: string | null;
  livello: string;
  residenti: number;
  fictional: boolean;
  tier: number | null;
  copertura_indirizzi: number | null;
  data_riferimento: string | null;
  replicate: number;
}

export interface IndexEntry extends Facts {
  lon: number | null;
  lat: number | null;
}

export type Guarantee = "exact" | "fitted" | "borrowed" | "donated" | "model" | "absent";
export type Layer = "zone" | "sezioni" | "contorni" | "punti" | "nuclei" | "risposte" | "paesi";

export interface Provenance {
  attribute: string;
  source_id: string | null;
  resolution: string | null;
  guarantee: Guarantee;
  note: string | null;
}

export interface Labelled {
  etichetta?: string;
  label?: string;
}

export interface Manifest {
  versione: string;
  comune: Facts;
  file: Record<string, { sha256: string; bytes: number }>;
  strati: Record<Layer, boolean>;
  neff: { n: number; n_eff: number } | null;
  attributi: (Labelled & {
    nome: string;
    modalita: (Labelled & { v: string | number; n: number })[];
    mancanti: number;
  })[];
  provenienza: Provenance[];
  medie_nazionali: Record<string, number | undefined>;
}

/** Per variable: a label, several as `a|b`, a range of ages, or null for all. */
export type CellKey = (string | null)[];

export interface References {
  blocchi: { nome: string; vars: string[]; completo: boolean; celle: { k: CellKey; n: number }[] }[];
}

export interface SectionReferences {
  /** Each cell's count is at its `colonna` in a section's `n`. */
  blocchi: { nome: string; vars: string[]; celle: { k: CellKey; colonna: number }[] }[];
  sezioni: { sezione: string; zona: string | null; n: (number | null)[] }[];
}

export interface Quality {
  blocchi: {
    blocco: string;
    ruolo: "own" | "borrowed";
    celle: number;
    rispettate: number;
    errore_medio: number;
    errore_massimo: number;
    errore_nullo: number;
  }[];
  celle_mancate: ({ blocco: string; target: number; drawn: number } & Record<
    string,
    string | number | null
  >)[];
  sezioni: { celle: number; rispettate: number };
  misure: {
    metric: string;
    subject: string | null;
    value: number | null;
    null_value: number | null;
    note: string | null;
  }[];
  /** Absent from the files of earlier versions. */
  contrasti?: ({ contrast: string; n: number; calibrated: boolean; source: string | null } & Record<
    "share" | "share_other" | "odds_ratio" | "published" | "published_other" | "published_odds_ratio",
    number | null
  >)[];
  donatori: { variable: string; n: number; signatures: number; n_eff: number; band: number }[];
}

export interface Settings {
  basemap: string | null;
  tiles: { url: string; credit: string } | null;
}

async function loadJson<T>(url: string): Promise<T> {
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${url}: HTTP ${response.status}`);
  return (await response.json()) as T;
}

export async function loadIndex(): Promise<IndexEntry[]> {
  const index = await loadJson<{ formato: number; comuni: IndexEntry[] }>("comuni.json");
  if (index.formato > FORMAT) throw new Error("comuni.json was written by a newer Animarium");
  return index.comuni;
}

export const loadSettings = () => loadJson<Settings>("site.json");

export const loadManifest = (code: string) => loadJson<Manifest>(`${code}/manifest.json`);

export const loadDocument = <T>(manifest: Manifest, name: string) => loadJson<T>(fileUrl(manifest, name));

/** The hash in the address keeps a cache from mixing the files of two builds. */
export function fileUrl(manifest: Manifest, name: string): string {
  const path = `${manifest.comune.codice}/${name}?v=${manifest.file[name].sha256.slice(0, 12)}`;
  return new URL(path, document.baseURI).href;
}

/** Attributes that have the provenance of another column. */
const DERIVED_FROM: Record<string, string | undefined> = {
  componenti: "id_nucleo",
  tipo: "ruolo",
  fascia_distanza: "distanza_km",
};

export function provenanceOf(manifest: Manifest, attribute: string): Provenance | undefined {
  return manifest.provenienza.find((row) => row.attribute === (DERIVED_FROM[attribute] ?? attribute));
}
