import { createContext, type Context, type RefObject } from "preact";
import { useContext, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Selection } from "./data/selection";
import type { Address } from "./state";
import type { Locale } from "./words";

export const PageContext = createContext<(Locale & { address: Address }) | null>(null);
export const SelectionContext = createContext<Selection | null>(null);

function useProvided<T>(context: Context<T | null>): T {
  const value = useContext(context);
  if (value === null) throw new Error("a component is outside its provider");
  return value;
}

export const usePage = () => useProvided(PageContext);
export const useSelection = () => useProvided(SelectionContext);

export interface Loaded<T> {
  value?: T;
  error?: unknown;
}

/** The outcome of `load`, which runs again when a key changes. Never the outcome for older keys. */
export function useLoaded<T>(load: () => Promise<T> | undefined, keys: unknown[]): Loaded<T> {
  const [outcome, setOutcome] = useState<Loaded<T> & { keys?: unknown[] }>({});
  useLayoutEffect(() => {
    let wanted = true;
    load()?.then(
      (value) => wanted && setOutcome({ value, keys }),
      (error: unknown) => wanted && setOutcome({ error, keys }),
    );
    return () => {
      wanted = false;
    };
  }, keys);
  return outcome.keys?.every((key, index) => key === keys[index]) ? outcome : {};
}

export function useSize<T extends HTMLElement>(): [RefObject<T | null>, number, number] {
  const element = useRef<T | null>(null);
  const [width, setWidth] = useState(0);
  const [height, setHeight] = useState(0);
  const measure = () => {
    setWidth(element.current?.clientWidth ?? 0);
    setHeight(element.current?.clientHeight ?? 0);
  };
  useLayoutEffect(measure, []);
  useEffect(() => {
    // In the next frame, since redrawing a chart resizes the box that is being observed.
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, width, height];
}
