/** A view in words, for pills, citations and saved files. */
import type { Manifest } from "../bundle";
import { valueName } from "../data/attributes";
import type { Selection } from "../data/selection";
import { Address } from "../state";
import type { Locale } from "../words";

const HASH_PREFIX = 12;

export function describeFilters({ filters, population }: Selection, { language }: Locale) {
  return [...filters].flatMap(([key, values]) => {
    const attribute = population.attribute(key);
    return values.map((value) => ({
      key,
      value,
      attribute: attribute.name[language],
      name: valueName(attribute, value, language),
    }));
  });
}

export function selectionText(selection: Selection, locale: Locale): string {
  const filters = describeFilters(selection, locale).map(({ attribute, name }) => `${attribute}: ${name}`);
  return filters.join("; ") || locale.t.selection.all;
}

export function subject({ comune }: Manifest, { t }: Locale): string {
  return t.cite.subject(
    `${comune.nome} (${comune.codice}${comune.fictional ? `, ${t.fictional.toLowerCase()}` : ""})`,
  );
}

export function origin(manifest: Manifest, { language }: Locale): string {
  const hash = manifest.file["pop.parquet"].sha256.slice(0, HASH_PREFIX);
  const query = new Address(location.search).with({ comune: manifest.comune.codice, lang: language });
  return `Animarium ${manifest.versione}, pop.parquet SHA-256 ${hash}. ${new URL(query, location.href).href}`;
}

export function fileName({ comune }: Manifest, what: string): string {
  return `animarium-${comune.codice}${comune.fictional ? "-fictional" : ""}-${what}`;
}
