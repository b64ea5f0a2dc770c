/** Small pieces that every view uses. */
import type { ComponentChildren } from "preact";
import type { Guarantee } from "../bundle";
import { usePage, type Loaded } from "../hooks";
import { go } from "../state";

interface LinkProps {
  href: string;
  class?: string;
  current?: boolean;
  children: ComponentChildren;
}

export function Link({ href, current, children, class: className }: LinkProps) {
  const follow = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    go(href);
    scrollTo(0, 0);
  };
  return (
    <a href={href} class={className} aria-current={current ? "page" : undefined} onClick={follow}>
      {children}
    </a>
  );
}

export function Failure({ error }: { error: unknown }) {
  const { t } = usePage();
  return (
    <section class="card empty" role="alert">
      <h2>{t.failed}</h2>
      <p class="code">{error instanceof Error ? error.message : String(error)}</p>
      <p>{t.failedRemedy}</p>
      <button class="button" onClick={() => location.reload()}>
        {t.reload}
      </button>
    </section>
  );
}

export function Loading() {
  return (
    <p class="loading" role="status" aria-busy="true">
      {usePage().t.loading}
    </p>
  );
}

export function Await<T>({
  loaded,
  children,
}: {
  loaded: Loaded<T>;
  children: (value: T) => ComponentChildren;
}) {
  if (loaded.error) return <Failure error={loaded.error} />;
  return loaded.value === undefined ? <Loading /> : <>{children(loaded.value)}</>;
}

export function Badge({ guarantee }: { guarantee?: Guarantee }) {
  const { t } = usePage();
  const words = guarantee && t.guarantee[guarantee];
  return words ? (
    <span class={`badge ${guarantee}`} title={words[1]}>
      {words[0]}
    </span>
  ) : null;
}

interface ChoiceProps {
  label: string;
  value: string;
  options: (readonly [value: string, text: string])[];
  onChange: (value: string) => void;
}

export function Choice({ label, value, options, onChange }: ChoiceProps) {
  return (
    <label class="field">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Stat({
  id,
  label,
  value,
  beside,
}: {
  id: string;
  label: string;
  value: string;
  beside?: string;
}) {
  return (
    <div class="card stat" data-stat={id}>
      <span>{label}</span>
      <strong>{value}</strong>
      {beside && <small>{beside}</small>}
    </div>
  );
}

export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
