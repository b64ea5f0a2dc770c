import { useMemo } from "preact/hooks";
import { Figure } from "../charts/Figure";
import { Key, Tick, Triangle } from "../charts/marks";
import { BAR, PALE_BAR } from "../charts/palette";
import { TrustPlot } from "../charts/TrustPlot";
import { SPATIAL } from "../data/attributes";
import { TRUST_ITEMS, estimate, signatureUses, type Answers, type Signatures } from "../data/survey";
import { useLoaded, usePage, useSelection } from "../hooks";
import { Await } from "../parts/basics";
import { FilterPanel } from "../parts/FilterPanel";

function Panel({ survey }: { survey: Signatures & { answers: Answers } }) {
  const { t, format } = usePage();
  const selection = useSelection();
  const { manifest } = selection.population;
  const comuneUses = useMemo(() => signatureUses(survey, selection.everyone.rows), [survey]);
  const uses = useMemo(() => signatureUses(survey, selection.rows), [survey, selection]);
  // In the whole comune's order, so that rows keep their place as filters change.
  const rows = TRUST_ITEMS.map((item) => ({
    item,
    estimate: estimate(survey.answers[item], uses),
    comune: estimate(survey.answers[item], comuneUses)?.mean,
    national: manifest.medie_nazionali[item] ?? undefined,
  })).sort((a, b) => (b.comune ?? -1) - (a.comune ?? -1));
  const example = rows.find(({ item }) => item === "PUNTIFI10")?.estimate;
  const spatial = SPATIAL.some((key) => selection.filters.has(key));

  return (
    <div class="with-side">
      <Figure
        id="trust"
        title={t.trust.title}
        guarantee="donated"
        legend={`${t.trust.scale} ${t.trust.key} ${spatial ? t.trust.composition : ""}`}
        header={
          <>
            <p class="lede">{t.trust.scale}</p>
            {spatial && (
              <p class="notice" id="composition">
                {t.trust.composition}
              </p>
            )}
            <Key
              items={[
                [<circle r="3" fill="#fff" stroke={BAR} stroke-width="2" />, t.trust.mean],
                [
                  <rect x="-10" y="-7" width="20" height="14" rx="2" fill={PALE_BAR} />,
                  `${t.trust.honest} ±`,
                ],
                [<rect x="-10" y="-1.5" width="20" height="3" fill={BAR} />, `${t.trust.naive} (±)`],
                [<Tick x={0} y={0} />, t.chart.tick],
                [<Triangle x={0} y={0} />, t.trust.national],
              ]}
            />
          </>
        }
      >
        {(width) => <TrustPlot rows={rows} width={width} />}
      </Figure>
      <aside>
        <FilterPanel />
        <section class="card prose">
          <h2>{t.trust.whyTitle}</h2>
          <p>{t.trust.why}</p>
          {example && (
            <p>
              {t.trust.worth(
                format.count(example.n),
                format.count(example.nEff),
                format.tenths(Math.sqrt(example.n / example.nEff)),
              )}
            </p>
          )}
        </section>
      </aside>
    </div>
  );
}

export function Trust() {
  const { population } = useSelection();
  return (
    <Await loaded={useLoaded(population.loadAnswers, [population])}>
      {(survey) => <Panel survey={survey} />}
    </Await>
  );
}
