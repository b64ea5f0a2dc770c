/** One synthetic resident: every public field by ring, with its guarantee, and their household. */
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { provenanceOf } from "../bundle";
import { AGE, DAILY_LIFE } from "../data/attributes";
import type { Population } from "../data/population";
import type { Rows } from "../data/columns";
import { OTHER_ITEMS, TRUST_ITEMS } from "../data/survey";
import { useLoaded, usePage, useSelection } from "../hooks";
import { Await, Badge, Link, Loading } from "../parts/basics";
import type { ViewLayer } from "../parts/MissingLayer";
import { change } from "../state";

const RING_1 = [
  "zona",
  "sesso",
  "eta",
  "stato_civile",
  "cittadinanza",
  "istruzione",
  "condizione",
  "background",
  "origine_genitori",
];
const HOUSEHOLD = ["ruolo", "componenti", "tipo"];

function categoryOf(population: Population, key: string, row: number) {
  return population.attribute(key).categories[population.column(key)[row]];
}

function chooseAtRandom(rows: Rows, replace: boolean): void {
  if (rows.length) change({ id: String(rows[Math.floor(Math.random() * rows.length)]) }, { replace });
}

/** A household's members are neighbouring rows. */
function membersOf({ households }: Population, row: number): number[] {
  if (!households || households.household[row] < 0) return [];
  const { household, columns } = households;
  let first = row;
  while (household[first - 1] === household[row]) first--;
  const members = [];
  for (let member = first; household[member] === household[row]; member++) members.push(member);
  return members.sort((a, b) => columns.ruolo[a] - columns.ruolo[b]);
}

function Field({ id, name, children }: { id: string; name: string; children: ComponentChildren }) {
  const { manifest } = useSelection().population;
  return (
    <div data-field={id}>
      <dt>{name}</dt>
      <dd>
        <span>{children}</span>
        <Badge guarantee={provenanceOf(manifest, id)?.guarantee} />
      </dd>
    </div>
  );
}

function Fields({ keys, row }: { keys: string[]; row: number }) {
  const { language } = usePage();
  const { population } = useSelection();
  return (
    <>
      {keys
        .filter((key) => population.attributes.has(key))
        .map((key) => (
          <Field key={key} id={key} name={population.attribute(key).name[language]}>
            {categoryOf(population, key, row).name[language]}
          </Field>
        ))}
    </>
  );
}

function Ring({ number, children }: { number: number; children: ComponentChildren }) {
  return (
    <section class="card" data-ring={number}>
      <h2>{usePage().t.person.rings[number - 1]}</h2>
      {children}
    </section>
  );
}

function Absent({ layer, view }: { layer: ViewLayer; view: string }) {
  const { t, address } = usePage();
  return (
    <p class="note">
      <Badge guarantee="absent" /> <Link href={address.with({ view, id: null })}>{t.missing[layer][0]}</Link>
    </p>
  );
}

function SurveyAnswers({ row }: { row: number }) {
  const { t, format } = usePage();
  const { population } = useSelection();
  const loaded = useLoaded(
    () =>
      Promise.all([population.person(row, [...OTHER_ITEMS, ...TRUST_ITEMS]), population.loadSignatures()]),
    [row],
  );
  const fields = (items: string[], answers: Record<string, number | null>) => (
    <dl>
      {items.map((item) => {
        const answer = answers[item];
        return (
          <Field key={item} id={item} name={t.items[item]}>
            {answer === null ? (
              <i>{t.person.noAnswer}</i>
            ) : (
              (t.answers[item]?.[answer - 1] ?? `${format.figure(answer)} / ${item === "MH" ? 100 : 10}`)
            )}
          </Field>
        );
      })}
    </dl>
  );
  return (
    <Await loaded={loaded}>
      {([answers, { signature }]) => (
        <>
          {fields(OTHER_ITEMS, answers)}
          <h3>{t.trust.title}</h3>
          {fields(TRUST_ITEMS, answers)}
          {signature[row] >= 0 && (
            <p class="note" id="shared">
              {t.person.shared(
                format.count(signature.reduce((count, other) => count + Number(other === signature[row]), 0)),
              )}
            </p>
          )}
        </>
      )}
    </Await>
  );
}

function Point({ row }: { row: number }) {
  const { t } = usePage();
  const { population } = useSelection();
  const { lon, lat } = useLoaded(() => population.person(row, ["lon", "lat"]), [row]).value ?? {};
  return (
    <Field id="lon_pubblica" name={t.fields.lon_pubblica}>
      {lon && lat ? `${lat.toFixed(4)} N, ${lon.toFixed(4)} E` : "–"}
    </Field>
  );
}

function Card({ row }: { row: number }) {
  const { t, address, language } = usePage();
  const selection = useSelection();
  const { population } = selection;
  const { strati } = population.manifest;
  const heading = (person: number) =>
    t.person.heading(categoryOf(population, "sesso", person).value === "F", population.column(AGE)[person]);
  const describe = (person: number, keys: string[]) =>
    keys.map((key) => categoryOf(population, key, person).name[language]).join(" · ");
  const members = membersOf(population, row);
  return (
    <article class="person">
      <header class="card">
        <p class="banner">{t.person.banner}</p>
        <div>
          <h2>{heading(row)}</h2>
          <p class="note">
            {t.person.row(String(row))}. {!selection.rows.includes(row) && t.person.outsideSelection}
          </p>
        </div>
        <button
          class="button primary"
          disabled={!selection.size}
          onClick={() => chooseAtRandom(selection.rows, false)}
        >
          {t.person.another}
        </button>
      </header>
      <div class="stack">
        <Ring number={1}>
          <dl>
            <Fields keys={RING_1} row={row} />
          </dl>
        </Ring>
        <Ring number={3}>
          <dl>
            <Fields keys={[AGE, "sezione"]} row={row} />
            {strati.punti && <Point row={row} />}
          </dl>
          {!strati.punti && <Absent layer="contorni" view="map" />}
        </Ring>
        <Ring number={4}>
          {strati.nuclei ? (
            <dl>
              <Fields keys={members.length ? HOUSEHOLD : ["ruolo"]} row={row} />
            </dl>
          ) : (
            <Absent layer="nuclei" view="households" />
          )}
          <ul class="members" aria-label={t.person.members}>
            {members.map((member) => (
              <li key={member} data-id={member}>
                <Link href={address.with({ id: String(member) })} current={member === row}>
                  <strong>{heading(member)}</strong>
                  <small>{describe(member, ["ruolo", "stato_civile", "condizione"])}</small>
                </Link>
              </li>
            ))}
          </ul>
        </Ring>
        {DAILY_LIFE.some((key) => population.attributes.has(key)) && (
          <Ring number={5}>
            <dl>
              <Fields keys={DAILY_LIFE} row={row} />
            </dl>
          </Ring>
        )}
      </div>
      <Ring number={2}>
        <dl>
          <Fields keys={["area", "paese"]} row={row} />
        </dl>
        {strati.risposte ? <SurveyAnswers row={row} /> : <Absent layer="risposte" view="trust" />}
      </Ring>
    </article>
  );
}

export function Person() {
  const { t, address } = usePage();
  const selection = useSelection();
  const id = address.get("id");
  useEffect(() => {
    if (id === null) chooseAtRandom(selection.rows, true);
  }, [id, selection]);
  if (id === null) return selection.size ? <Loading /> : null;
  if (/^\d+$/.test(id) && Number(id) < selection.population.size) return <Card row={Number(id)} />;
  return (
    <p class="notice">
      {t.person.unknown(id)} <Link href={address.with({ id: null })}>{t.person.another}</Link>
    </p>
  );
}
