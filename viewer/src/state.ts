/** Everything that the page shows is a function of the query string, which this module owns. */
import { useEffect, useMemo, useState } from "preact/hooks";

export const VIEWS = ["people", "map", "households", "trust", "person", "quality"] as const;
export type View = (typeof VIEWS)[number];
export type Language = "en" | "it";

/** An attribute's chosen values. Values of one attribute add up; attributes narrow each other. */
export type Filters = ReadonlyMap<string, readonly string[]>;
export type Changes = Record<string, string | readonly string[] | null>;

const CHANGED = "animarium:navigate";

export class Address {
  private readonly parameters: URLSearchParams;

  constructor(search: string) {
    this.parameters = new URLSearchParams(search);
  }

  get(name: string): string | null {
    return this.parameters.get(name);
  }

  all(name: string): string[] {
    return [...new Set(this.parameters.getAll(name))];
  }

  /** The parameter's value if it is one of the choices, else the first choice. */
  oneOf<T extends string>(name: string, choices: readonly T[]): T {
    return choices.find((choice) => choice === this.get(name)) ?? choices[0];
  }

  get language(): Language {
    return this.oneOf<Language>("lang", navigator.language.startsWith("it") ? ["it", "en"] : ["en", "it"]);
  }

  filters(attributes: Iterable<string>): Filters {
    const chosen = [...attributes].map((name) => [name, this.all(name)] as const);
    return new Map(chosen.filter(([, values]) => values.length));
  }

  with(changes: Changes): string {
    const next = new URLSearchParams(this.parameters);
    for (const [name, value] of Object.entries(changes)) {
      if (typeof value === "string") next.set(name, value);
      else {
        next.delete(name);
        for (const item of value ?? []) next.append(name, item);
      }
    }
    return `?${next.toString()}`;
  }

  /** A new start that keeps only the language. */
  only(changes: Changes): string {
    return new Address("").with({ ...changes, lang: this.get("lang") });
  }
}

/** `replace` is for small steps, such as a key typed or a pan, that Back should skip. */
export function go(href: string, { replace = false } = {}): void {
  if (href === location.search) return;
  history[replace ? "replaceState" : "pushState"](null, "", href);
  dispatchEvent(new Event(CHANGED));
}

export function change(changes: Changes, options?: { replace: boolean }): void {
  go(new Address(location.search).with(changes), options);
}

export function toggle(name: string, value: string): void {
  const values = new Address(location.search).all(name);
  change({ [name]: values.includes(value) ? values.filter((other) => other !== value) : [...values, value] });
}

export function useAddress(): Address {
  const [search, setSearch] = useState(location.search);
  useEffect(() => {
    const follow = () => setSearch(location.search);
    const events = ["popstate", CHANGED];
    for (const event of events) addEventListener(event, follow);
    follow();
    return () => events.forEach((event) => removeEventListener(event, follow));
  }, []);
  return useMemo(() => new Address(search), [search]);
}
