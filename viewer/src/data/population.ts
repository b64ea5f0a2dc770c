/** One comune's people. Each group of columns is downloaded once, when something first needs it. */
import { fileUrl, loadDocument, type Manifest, type References, type SectionReferences } from "../bundle";
import type { Tasks } from "../worker/tasks";
import { DAILY_LIFE, attributesOf, type Attribute } from "./attributes";
import { Census } from "./census";
import type { Codes } from "./columns";
import type { Households } from "./households";
import { Reader } from "./reader";
import { TRUST_ITEMS } from "./survey";

function once<T>(load: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () =>
    (result ??= load().catch((error: unknown) => {
      result = undefined; // so that the next visit tries again
      throw error;
    }));
}

export class Population {
  readonly size: number;
  readonly attributes: Map<string, Attribute>;
  readonly columns = new Map<string, Codes>();
  readonly census: Census;
  households?: Households;
  private readonly reader: Reader;

  constructor(readonly manifest: Manifest) {
    const remote = (name: string) => ({ url: fileUrl(manifest, name), bytes: manifest.file[name].bytes });
    this.size = manifest.comune.residenti;
    this.attributes = attributesOf(manifest);
    this.census = new Census(this.attributes);
    this.reader = new Reader({ people: remote("pop.parquet"), households: remote("nuclei.parquet") });
  }

  attribute(key: string): Attribute {
    const attribute = this.attributes.get(key);
    if (!attribute) throw new Error(`the comune has no ${key}`);
    return attribute;
  }

  column(key: string): Codes {
    const column = this.columns.get(key);
    if (!column) throw new Error(`${key} is not loaded`);
    return column;
  }

  readonly loadColumns = once(() => this.loadCodes((key) => !DAILY_LIFE.includes(key)));

  /** After the others, so that the pyramid does not wait for them. */
  readonly loadDailyLife = once(async () => {
    await this.loadColumns();
    await this.loadCodes((key) => DAILY_LIFE.includes(key));
  });

  readonly loadHouseholds = once(async () => {
    this.households = await this.reader.run("households");
    this.keep(this.households.columns);
  });

  readonly loadCensus = once(async () => {
    this.census.addBlocks(await loadDocument<References>(this.manifest, "riferimenti.json"));
  });

  readonly loadSectionCensus = once(async () => {
    const name = "riferimenti_sezioni.json";
    if (name in this.manifest.file)
      this.census.addSections(await loadDocument<SectionReferences>(this.manifest, name));
  });

  readonly loadPoints = once(() => this.reader.run("points"));
  readonly loadSignatures = once(() => this.reader.run("signatures"));
  readonly loadAnswers = once(() => this.reader.run("answers", TRUST_ITEMS));

  person(row: number, columns: string[]) {
    return this.reader.run("person", row, columns);
  }

  csv(...request: Parameters<Tasks["csv"]>) {
    return this.reader.run("csv", ...request);
  }

  close(): void {
    this.reader.close();
  }

  private async loadCodes(wanted: (key: string) => boolean): Promise<void> {
    const values = this.manifest.attributi
      .filter(({ nome }) => wanted(nome))
      .map(({ nome, modalita }) => [nome, modalita.map(({ v }) => v)] as const);
    if (values.length) this.keep(await this.reader.run("codes", Object.fromEntries(values)));
  }

  private keep(columns: Record<string, Codes>): void {
    for (const [key, codes] of Object.entries(columns)) this.columns.set(key, codes);
  }
}
