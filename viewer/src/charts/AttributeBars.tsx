import { provenanceOf } from "../bundle";
import { DAILY_LIFE, MISSING } from "../data/attributes";
import { sum } from "../data/columns";
import type { Selection } from "../data/selection";
import { usePage, useSelection } from "../hooks";
import { toggle } from "../state";
import { noteIn } from "../words/notes";
import { Bars, type Bar } from "./Bars";
import { Figure } from "./Figure";

// Beyond this many bars a chart is folded.
const FOLDED: Record<string, number | undefined> = { paese: 8, zona: 24 };

interface Props {
  name: string;
  unit?: "people" | "households";
  note?: string;
}

/** One attribute under every filter but its own, so that its other bars can still be chosen. */
export function AttributeBars({ name: key, unit = "people", note }: Props) {
  const { t, format, language, address } = usePage();
  const selection = useSelection();
  const { population } = selection;
  const attribute = population.attribute(key);
  const base = selection.without(key);
  const chosen = selection.filters.get(key) ?? [];
  const countsOf = (who: Selection) => (unit === "people" ? who.counts(key) : who.householdCounts(key));
  const [counts, inComune] = [countsOf(base), countsOf(base.everyone)];
  const comuneTotal = sum(inComune);

  let bars: Bar[] = attribute.categories
    .map(({ value, name }, code) => ({
      value,
      name: name[language],
      count: counts[code],
      comuneShare: inComune[code] / comuneTotal,
    }))
    .filter(({ value, comuneShare }) => value !== MISSING || comuneShare > 0);
  // Italy would flatten every other bar.
  if (key === "paese")
    bars = bars.filter(({ value }) => value !== "Italia").sort((a, b) => b.count - a.count);
  const all = bars.length;
  const limit = FOLDED[key] ?? all;
  const unfolded = address.all("all").includes(key);
  if (!unfolded) bars = bars.filter(({ value }, row) => row < limit || chosen.includes(value));

  const censusCount = population.census.people(base.filters);
  for (const bar of bars) {
    if (unit === "people") bar.census = censusCount({ [key]: bar.value });
    else if (key === "componenti") bar.census = population.census.households(base.filters, bar.value);
  }
  const covered = bars.filter(({ census }) => census !== undefined).length;
  const uncovered = base.filters.size ? t.chart.noCrossing : t.chart.noCensus;
  const coverage = covered === bars.length ? undefined : covered ? t.chart.someCensus : uncovered;
  const provenance = provenanceOf(population.manifest, key);
  // A badge such as "fitted" would not say that who travels how, or earns what, is the model's.
  const method = DAILY_LIFE.includes(key) && provenance?.note && `${noteIn(language, provenance.note)[0]}.`;
  const notes = [note, key === "paese" && t.chart.foreignOnly, method || coverage].filter(Boolean).join(" ");

  return (
    <Figure
      id={key}
      title={attribute.name[language]}
      legend={`${t.chart.key} ${notes}`}
      guarantee={provenance?.guarantee}
      footer={
        <>
          {all > limit && (
            <button class="plain" aria-expanded={unfolded} onClick={() => toggle("all", key)}>
              {unfolded ? t.chart.showFewer : t.chart.showAll(format.count(all))}
            </button>
          )}
          {notes && <p class="note">{notes}</p>}
        </>
      }
    >
      {(width) => (
        <Bars
          bars={bars}
          total={sum(counts)}
          chosen={chosen}
          width={width}
          onToggle={(value) => toggle(key, value)}
        />
      )}
    </Figure>
  );
}
