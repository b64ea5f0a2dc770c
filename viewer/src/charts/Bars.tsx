/** Bars that are also the filters: each is a button, with its tick and its diamond. */
import { usePage } from "../hooks";
import { Diamond, Tick, shortened } from "./marks";
import { BAR, INK, MUTED, PALE_BAR, TRACK } from "./palette";

export interface Bar {
  value: string;
  name: string;
  count: number;
  /** The category's share of the whole comune. */
  comuneShare: number;
  census?: number;
}

interface BarsProps {
  bars: Bar[];
  /** What the counts are shares of. */
  total: number;
  chosen: readonly string[];
  width: number;
  onToggle: (value: string) => void;
}

const ROW = 42;
const TRACK_Y = 29;
// Two columns of figures on the right: ours above, and what to compare each with beneath it.
const SHARE_COLUMN = 62;
const COUNT_COLUMN = 80;

export function Bars({ bars, total, chosen, width, onToggle }: BarsProps) {
  const { t, format } = usePage();
  const share = (count: number) => (total ? count / total : 0);
  const largest = Math.max(
    ...bars.flatMap((bar) => [share(bar.count), bar.comuneShare, share(bar.census ?? 0)]),
  );
  const length = width - SHARE_COLUMN - COUNT_COLUMN - 4;
  const x = (value: number) => (largest ? (value / largest) * (length - 6) : 0);
  const countEnd = width - SHARE_COLUMN;
  const onKey = (event: KeyboardEvent, value: string) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onToggle(value);
  };

  return (
    <svg width={width} height={bars.length * ROW} font-size="13" fill={INK} overflow="visible">
      {bars.map(({ value, name, count, comuneShare, census }, row) => {
        const pressed = chosen.includes(value);
        const text = {
          count: format.count(count),
          share: format.percent(count / total),
          comune: format.percent(comuneShare),
          census: format.count(census),
        };
        const censusText = census === undefined ? "" : ` ${t.chart.diamond}: ${text.census}.`;
        const description = `${name}: ${text.count}, ${text.share}. ${t.chart.tick}: ${text.comune}.${censusText}`;
        return (
          <g
            key={value}
            class="bar"
            data-value={value}
            transform={`translate(0 ${row * ROW})`}
            role="button"
            tabindex={0}
            aria-pressed={pressed}
            onClick={() => onToggle(value)}
            onKeyDown={(event) => onKey(event, value)}
          >
            <title>{description}</title>
            <rect
              class="row"
              x="-8"
              width={width + 16}
              height={ROW - 1}
              rx="5"
              fill={pressed ? "#e6f0f8" : "#fff"}
            />
            <text class="name" y="17" font-weight={pressed ? 700 : 400}>
              {shortened(name, countEnd - 12 - 8 * text.count.length, 13)}
            </text>
            <g text-anchor="end">
              <text class="count" x={countEnd} y="17" font-weight="600">
                {text.count}
              </text>
              <text class="share" x={width} y="17" font-weight="600">
                {text.share}
              </text>
              <g font-size="11.5" fill={MUTED}>
                {census !== undefined && (
                  <text class="census" x={countEnd} y={TRACK_Y + 4}>
                    {text.census}
                  </text>
                )}
                <text class="comune" x={width} y={TRACK_Y + 4}>
                  {text.comune}
                </text>
              </g>
            </g>
            {census !== undefined && (
              <Diamond x={countEnd - 10 - 6.9 * text.census.length} y={TRACK_Y} size={3} />
            )}
            <Tick x={width - 8 - 7.1 * text.comune.length} y={TRACK_Y} size={4} />
            <rect y={TRACK_Y - 4} width={length} height="8" rx="2" fill={TRACK} />
            <rect
              class="fill"
              y={TRACK_Y - 4}
              width={x(share(count))}
              height="8"
              rx="2"
              fill={pressed || !chosen.length ? BAR : PALE_BAR}
            />
            <Tick x={x(comuneShare)} y={TRACK_Y} />
            {census !== undefined && total > 0 && <Diamond x={x(share(census))} y={TRACK_Y} size={4.5} />}
          </g>
        );
      })}
    </svg>
  );
}
