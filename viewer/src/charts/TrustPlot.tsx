/** One row per question: its mean, the two bands around it, and the means to compare it with. */
import type { Estimate } from "../data/survey";
import { usePage } from "../hooks";
import { Tick, Triangle, shortened } from "./marks";
import { BAR, INK, MUTED, PALE_BAR, RULE } from "./palette";

export interface TrustRow {
  item: string;
  estimate?: Estimate;
  comune?: number;
  national?: number;
}

const WIDE = 640;
const AXIS = 24;
const FIGURES = 150;
const SCALE_END = 10;

export function TrustPlot({ rows, width }: { rows: TrustRow[]; width: number }) {
  const { t, format } = usePage();
  // On a phone the scale goes under the words instead of between them.
  const wide = width >= WIDE;
  const [left, right] = wide ? [200, width - FIGURES - 16] : [6, width - 6];
  const [rowHeight, line] = wide ? [44, 20] : [74, 52];
  const values = rows.flatMap(({ estimate, comune, national }) => {
    const { mean = NaN, honest = 0 } = estimate ?? {};
    return [mean - honest, mean + honest, comune ?? NaN, national ?? NaN].filter(Number.isFinite);
  });
  const low = Math.max(Math.floor(Math.min(...values, 5)), 0);
  const high = Math.min(Math.ceil(Math.max(...values, low + 1)), SCALE_END);
  const x = (value: number) =>
    left + ((Math.min(Math.max(value, low), high) - low) / (high - low)) * (right - left);
  const marks = Array.from({ length: high - low + 1 }, (_, step) => low + step);
  const grid = wide
    ? marks.map((value) => `M${x(value)} 0v${rowHeight}`).join("")
    : `M${left} ${line}H${right}${marks.map((value) => `M${x(value)} ${line - 3}v6`).join("")}`;
  const band = (mean: number, half: number, height: number) => ({
    x: x(mean - half),
    y: line - height / 2,
    width: x(mean + half) - x(mean - half),
    height,
  });

  return (
    <svg width={width} height={AXIS + rows.length * rowHeight} font-size="11.5" fill={MUTED}>
      {marks.map((value) => (
        <text key={value} x={x(value)} y="14" text-anchor="middle">
          {value}
        </text>
      ))}
      {rows.map(({ item, estimate, comune, national }, row) => (
        <g key={item} data-item={item} transform={`translate(0 ${AXIS + row * rowHeight})`}>
          <path d={`M0 0.5H${width}${grid}`} stroke={RULE} />
          <text y="19" font-size="13" fill={INK}>
            {shortened(t.items[item], wide ? left - 10 : width - FIGURES + 20, 13)}
          </text>
          {estimate ? (
            <>
              <text y="35">
                n <tspan class="n">{format.count(estimate.n)}</tspan> · n_eff{" "}
                <tspan class="n-eff">{format.count(estimate.nEff)}</tspan>
              </text>
              <text x={width} y="19" text-anchor="end">
                <tspan class="mean" font-size="14" font-weight="700" fill={INK}>
                  {format.hundredths(estimate.mean)}
                </tspan>
                {" ±"}
                <tspan class="honest">{format.hundredths(estimate.honest)}</tspan>
                {" (±"}
                <tspan class="naive">{format.hundredths(estimate.naive)}</tspan>)
              </text>
              <rect {...band(estimate.mean, estimate.honest ?? 0, 14)} rx="2" fill={PALE_BAR} />
            </>
          ) : (
            <text y="35">{t.trust.noAnswers}</text>
          )}
          {comune !== undefined && (
            <>
              <Tick x={x(comune)} y={line} size={10} />
              <Tick x={width - 88} y={31} size={4} />
              <text class="comune" x={width - 56} y="35" text-anchor="end">
                {format.hundredths(comune)}
              </text>
            </>
          )}
          {national !== undefined && (
            <>
              <Triangle x={x(national)} y={line + 14} />
              <Triangle x={width - 36} y={31} />
              <text class="national" x={width} y="35" text-anchor="end">
                {format.hundredths(national)}
              </text>
            </>
          )}
          {estimate && (
            <>
              <rect {...band(estimate.mean, estimate.naive ?? 0, 3)} fill={BAR} />
              <circle cx={x(estimate.mean)} cy={line} r="3" fill="#fff" stroke={BAR} stroke-width="2" />
            </>
          )}
        </g>
      ))}
    </svg>
  );
}
