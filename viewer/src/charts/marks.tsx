/** The marks that charts and their keys share. */
import type { ComponentChildren } from "preact";
import { usePage } from "../hooks";
import { BAR, CENSUS, INK } from "./palette";

export const FONT = '"Public Sans", Arial, Helvetica, sans-serif';

interface Position {
  x: number;
  y: number;
}

export function diamondPath(x: number, y: number, size: number): string {
  return `M${x} ${y - size}l${size} ${size}l${-size} ${size}l${-size} ${-size}z`;
}

export function Diamond({ x, y, size = 5 }: Position & { size?: number }) {
  return <path class="diamond" d={diamondPath(x, y, size)} fill={CENSUS} stroke={INK} stroke-width="1" />;
}

export function Tick({ x, y, size = 8 }: Position & { size?: number }) {
  return <rect class="tick" x={x - 1} y={y - size} width="2" height={2 * size} fill={INK} />;
}

export function Triangle({ x, y }: Position) {
  return <path d={`M${x} ${y - 4}l5 8h-10z`} fill={CENSUS} stroke={INK} stroke-width="1" />;
}

export function Key({ items }: { items: [mark: ComponentChildren, text: string][] }) {
  return (
    <ul class="key">
      {items.map(([mark, text]) => (
        <li key={text}>
          <svg viewBox="-10 -8 20 16" width="20" height="16" aria-hidden="true">
            {mark}
          </svg>
          {text}
        </li>
      ))}
    </ul>
  );
}

export function BarsKey() {
  const { chart } = usePage().t;
  return (
    <Key
      items={[
        [<rect x="-10" y="-4" width="20" height="8" rx="1.5" fill={BAR} />, chart.bar],
        [<Tick x={0} y={0} />, chart.tick],
        [<Diamond x={0} y={0} />, chart.diamond],
      ]}
    />
  );
}

const ruler = document.createElement("canvas").getContext("2d");

export function textWidth(text: string, size: number): number {
  if (!ruler) return text.length * size * 0.6;
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

export function shortened(text: string, width: number, size: number): string {
  const full = textWidth(text, size);
  return full <= width
    ? text
    : `${text.slice(0, Math.max(Math.floor((text.length * width) / full) - 2, 1))}…`;
}
