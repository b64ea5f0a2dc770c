/** Attributes and their categories. A person's code is the position of their category. */
import type { Labelled, Manifest } from "../bundle";
import type { Language } from "../state";
import { WORDS, type Words } from "../words";
import { HOUSEHOLD_CATEGORIES } from "./households";

export type Name = Record<Language, string>;

export interface Category {
  value: string;
  name: Name;
}

export interface Attribute {
  key: string;
  name: Name;
  /** The last one, MISSING, stands for NULL. */
  categories: Category[];
  codeOf: Map<string, number>;
  /** People per category in the whole comune, where the manifest has them. */
  totals?: number[];
}

export const MISSING = "";
export const AGE = "eta_anni";
export const MAX_AGE = 100;
export const SPATIAL = ["zona", "sezione"];
export const DAILY_LIFE = ["motivo", "mezzo", "fascia_distanza", "classe_reddito"];

function translated(pick: (words: Words) => string): Name {
  return { en: pick(WORDS.en), it: pick(WORDS.it) };
}

function named({ etichetta, label }: Labelled, fallback: string): Name {
  return { it: etichetta ?? fallback, en: label ?? etichetta ?? fallback };
}

function attribute(key: string, name: Name, listed: Category[], totals?: number[]): Attribute {
  const missing = { value: MISSING, name: translated((words) => words.missingValue[key] ?? words.notKnown) };
  const categories = [...listed, missing];
  return {
    key,
    name,
    categories,
    totals,
    codeOf: new Map(categories.map(({ value }, code) => [value, code])),
  };
}

export function attributesOf(manifest: Manifest): Map<string, Attribute> {
  const attributes = manifest.attributi.map((described) =>
    attribute(
      described.nome,
      named(described, described.nome),
      described.modalita.map((item) => ({ value: String(item.v), name: named(item, String(item.v)) })),
      [...described.modalita.map((item) => item.n), described.mancanti],
    ),
  );
  for (const [key, values] of manifest.strati.nuclei ? Object.entries(HOUSEHOLD_CATEGORIES) : []) {
    const listed = values.map((value) => ({
      value,
      name: translated((words) => words.householdValue[value]),
    }));
    attributes.push(
      attribute(
        key,
        translated((words) => words.fields[key]),
        listed,
      ),
    );
  }
  const byKey = new Map(attributes.map((item) => [item.key, item]));
  // A trip to a place that has no point has no distance either.
  const [purpose, distance] = [byKey.get("motivo"), byKey.get("fascia_distanza")];
  if (distance && distance.totals?.at(-1) !== purpose?.totals?.at(-1))
    distance.categories[distance.categories.length - 1].name = translated((words) => words.noDistance);
  return byKey;
}

/** The first and last year of `30`, `25-34` or `75+`. */
export function ageRange(text: string): [number, number] | undefined {
  const match = /^(\d+)(?:-(\d+)|(\+))?$/.exec(text);
  return match ? [Number(match[1]), match[3] ? MAX_AGE : Number(match[2] ?? match[1])] : undefined;
}

/** One flag per category. A value that the comune does not have matches nobody. */
export function maskOf({ key, categories, codeOf }: Attribute, values: readonly string[]): Uint8Array {
  const mask = new Uint8Array(categories.length);
  for (const value of values) {
    const years = key === AGE ? ageRange(value) : undefined;
    const code = codeOf.get(value);
    if (years) mask.fill(1, years[0], Math.min(years[1], MAX_AGE) + 1);
    else if (code !== undefined) mask[code] = 1;
  }
  return mask;
}

export function valueName({ categories, codeOf }: Attribute, value: string, language: Language): string {
  const code = codeOf.get(value);
  return code === undefined ? value : categories[code].name[language];
}
