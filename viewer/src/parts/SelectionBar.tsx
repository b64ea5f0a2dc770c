/** Who is selected, the filters as pills, and the ways to take the view along. */
import { useRef, useState } from "preact/hooks";
import { usePage, useSelection } from "../hooks";
import { change, toggle } from "../state";
import { download } from "./basics";
import { describeFilters, fileName, origin, selectionText, subject } from "./describe";

export function SelectionBar({ ready, hasBars }: { ready: boolean; hasBars: boolean }) {
  const page = usePage();
  const { t, format } = page;
  const selection = useSelection();
  const everyone = selection.population.size;
  const pills = describeFilters(selection, page);
  const size = ready ? selection.size : NaN;
  const bar = useRef<HTMLElement | null>(null);
  // The button is about to vanish: the keyboard must not be sent back to the top of the page.
  const keepingFocus = (action: () => void) => () => {
    bar.current?.focus({ preventScroll: true });
    action();
  };
  return (
    <section class="selection" aria-label={t.selection.title} tabIndex={-1} ref={bar}>
      <div class="page">
        <p aria-live="polite">
          <strong id="selected">{format.count(size)}</strong>{" "}
          {pills.length
            ? t.selection.of(format.count(everyone), format.percent(size / everyone))
            : t.selection.everyone}
        </p>
        <div class="pills">
          {pills.map(({ key, value, attribute, name }) => (
            <button
              key={`${key}=${value}`}
              class="pill"
              aria-label={t.selection.remove(`${attribute}: ${name}`)}
              onClick={keepingFocus(() => toggle(key, value))}
            >
              <span>{attribute}:</span> {name} <b aria-hidden="true">×</b>
            </button>
          ))}
          {pills.length ? (
            <button
              class="plain"
              onClick={keepingFocus(() => change(Object.fromEntries(pills.map(({ key }) => [key, null]))))}
            >
              {t.selection.clear}
            </button>
          ) : (
            hasBars && <span class="note">{t.selection.hint}</span>
          )}
        </div>
      </div>
    </section>
  );
}

export function CsvButton({ ready }: { ready: boolean }) {
  const { t } = usePage();
  const selection = useSelection();
  const [progress, setProgress] = useState<"idle" | "writing" | "failed">("idle");
  const save = async () => {
    const { population } = selection;
    setProgress("writing");
    try {
      const csv = await population.csv(selection.rows, { comune: population.manifest.comune.codice });
      download(fileName(population.manifest, "selection.csv"), csv);
      setProgress("idle");
    } catch {
      setProgress("failed");
    }
  };
  return (
    <button
      class="button"
      aria-live="polite"
      disabled={!ready || progress === "writing"}
      onClick={() => void save()}
    >
      {{ idle: t.selection.csv, writing: t.selection.writing, failed: t.failed }[progress]}
    </button>
  );
}

export function CiteButton() {
  const page = usePage();
  const { t } = page;
  const selection = useSelection();
  const { manifest } = selection.population;
  const dialog = useRef<HTMLDialogElement | null>(null);
  const quote = useRef<HTMLQuoteElement | null>(null);
  const [copied, setCopied] = useState(false);
  const citation = `${subject(manifest, page)}. ${selectionText(selection, page)}. ${origin(manifest, page)}`;
  const copy = async () => {
    // Left selected, for a browser that keeps its clipboard from the page.
    if (quote.current) getSelection()?.selectAllChildren(quote.current);
    setCopied(
      await navigator.clipboard?.writeText(citation).then(
        () => true,
        () => false,
      ),
    );
  };
  return (
    <>
      <button class="button" onClick={() => dialog.current?.showModal()}>
        {t.cite.button}
      </button>
      <dialog ref={dialog} aria-labelledby="cite-title" onClose={() => setCopied(false)}>
        <h2 id="cite-title">{t.cite.button}</h2>
        <p>{t.cite.explanation}</p>
        <blockquote ref={quote}>{citation}</blockquote>
        <div class="actions">
          <button class="button primary" aria-live="polite" onClick={() => void copy()}>
            {copied ? t.cite.copied : t.cite.copy}
          </button>
          <button class="button" onClick={() => dialog.current?.close()}>
            {t.close}
          </button>
        </div>
      </dialog>
    </>
  );
}
