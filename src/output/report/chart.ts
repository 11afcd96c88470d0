import type { Progress } from '../../support/run.js';
import { type Html, html, rounded } from './html.js';
import { partColor } from './palette.js';

const SIZE = { width: 520, height: 230 };
const PLOT = { left: 64, right: 500, top: 12, bottom: 196 };
const SERIES = [
  { key: 'bound', label: 'bound', color: partColor(1) },
  { key: 'objective', label: 'incumbent', color: partColor(0) },
] as const;

type Scale = (value: number) => number;

/** The bound and the incumbent over time, as steps. The last entry is the result. */
export function drawProgress(history: readonly Progress[]): Html {
  const values = history.flatMap(({ objective, bound }) => [objective, bound]).filter((value) => value !== null);
  if (values.length === 0) return html`<p class="note">The solve found neither a solution nor a bound.</p>`;
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const padding = 0.08 * (most - least || Math.abs(most) || 1);
  const duration = Math.max(history[history.length - 1].seconds, 0.001);
  const toX: Scale = (seconds) => rounded(PLOT.left + ((PLOT.right - PLOT.left) * seconds) / duration);
  const toY: Scale = (value) =>
    rounded(PLOT.bottom - ((PLOT.bottom - PLOT.top) * (value - least + padding)) / (most - least + 2 * padding));
  const valueTicks = ticks(least - padding, most + padding).map(
    (value) =>
      html`<path class="grid" d="M${PLOT.left} ${toY(value)}H${PLOT.right}"/><text x="${PLOT.left - 8}" y="${toY(value) + 4}" text-anchor="end">${tickLabel(value)}</text>`,
  );
  const timeTicks = ticks(0, duration).map(
    (seconds) => html`<text x="${toX(seconds)}" y="${PLOT.bottom + 20}" text-anchor="middle">${seconds} s</text>`,
  );
  return html`<svg class="chart" viewBox="0 0 ${SIZE.width} ${SIZE.height}" role="img" aria-label="Bound and incumbent over time">
${valueTicks}${timeTicks}${SERIES.map((series) => drawSeries(history, series, toX, toY))}
</svg>
<p class="note">${SERIES.map(({ label, color }) => html`<span class="swatch" style="background:${color}"></span>${label} `)}</p>`;
}

function drawSeries(
  history: readonly Progress[],
  { key, color }: (typeof SERIES)[number],
  toX: Scale,
  toY: Scale,
): Html {
  let path = '';
  let level: number | undefined;
  for (const progress of history) {
    const value = progress[key];
    if (value === null || toY(value) === level) continue;
    path += level === undefined ? `M${toX(progress.seconds)} ${toY(value)}` : `H${toX(progress.seconds)}V${toY(value)}`;
    level = toY(value);
  }
  if (level === undefined) return html``;
  const radius = key === 'bound' ? 5.5 : 3.5;
  return html`<path d="${path}H${PLOT.right}" stroke="${color}" class="series"/><circle cx="${PLOT.right}" cy="${level}" r="${radius}" fill="${color}"/>`;
}

/** A few round numbers in the range. */
function ticks(least: number, most: number): number[] {
  const rough = (most - least) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(least / step);
  const candidates = Array.from({ length: 7 }, (_, tick) => Number(((first + tick) * step).toPrecision(12)));
  return [...new Set(candidates)].filter((value) => value <= most);
}

function tickLabel(value: number): string {
  return String(value).length > 9 ? value.toExponential(3) : String(value);
}
