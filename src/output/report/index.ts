import type { NamedGraph } from '../../graph/compact-graph.js';
import type { Progress } from '../../support/run.js';
import { formatGap, formatNumber } from '../figures.js';
import type { ResultDocument } from '../result-document.js';
import { partOfEach } from '../solution-check.js';
import { SCRIPT, STYLE } from './assets.js';
import { drawProgress } from './chart.js';
import { drawGraph } from './drawing.js';
import { type Html, html } from './html.js';
import { partColor } from './palette.js';

const PROBLEM_NAMES: Readonly<Record<ResultDocument['problem'], string>> = {
  'connected-cut': 'Connected max-k-cut',
  'stable-set': 'Maximum stable set',
  clique: 'Maximum clique',
  'max-cut': 'Max-Cut',
  color: 'Colouring',
  model: 'Solution',
};

export interface Report {
  /** Names the input, such as its file name. */
  readonly title: string;
  readonly graph: NamedGraph;
  readonly result: ResultDocument;
  /** What the progress listener heard. */
  readonly history: readonly Progress[];
}

/** One HTML page that loads nothing else. */
export function reportHtml({ title, graph, result, history }: Report): string {
  const { problem, k, backend, methods = [] } = result;
  const solution = result.solution && !('values' in result.solution) ? result.solution : { vertices: [] };
  const heading = `${PROBLEM_NAMES[problem]} of ${title}${k === undefined ? '' : `, k = ${k}`}`;
  const facts = [`${graph.vertexCount} vertices`, `${graph.edgeCount} edges`, `back end: ${backend}`];
  if (methods.length > 0) facts.push(`methods: ${methods.join(', ')}`);
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${heading}</title>
<style>${STYLE}</style>
<h1>${heading}</h1>
<p class="note">${facts.join(' · ')}</p>
<section>${headline(result)}</section>
<section>${drawGraph(graph, partOfEach(graph, solution))}</section>
<div class="pair">
<section><h2>Progress</h2>${drawProgress([...history, result])}</section>
<section><h2>Plug-ins</h2>${pluginTable(result)}</section>
</div>
${result.solution ? html`<section><h2>Solution</h2>${'parts' in solution ? solution.parts.map(partList) : setList(solution.vertices)}</section>` : ''}
<script>${SCRIPT}</script>
</html>
`.markup;
}

function headline({ status, reason, objective, bound, nodes, seconds }: ResultDocument): Html {
  const figures = {
    Status: status,
    Objective: formatNumber(objective),
    Bound: formatNumber(bound),
    Gap: formatGap(objective, bound),
    Nodes: nodes,
    Time: `${seconds.toFixed(2)} s`,
  };
  const entries = Object.entries(figures).map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`);
  return html`<dl>${entries}</dl>${reason && html`<p class="note">${reason}</p>`}`;
}

function pluginTable({ plugins }: ResultDocument): Html {
  const rows = Object.entries(plugins).map(([name, { calls, results, seconds, skipped }]) => {
    const cells = skipped ? ['skipped', '', ''] : [calls, results, seconds.toFixed(3)];
    return html`<tr><td>${name}</td>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  });
  if (rows.length === 0) return html`<p class="note">This solve used no plug-in.</p>`;
  return html`<table><tr><th>Name</th><th>Calls</th><th>Results</th><th>Seconds</th></tr>${rows}</table>`;
}

function partList(names: readonly string[], part: number): Html {
  return nameList(`Part ${part + 1}`, names, part);
}

function setList(names: readonly string[]): Html {
  return nameList('Chosen', names, 0);
}

function nameList(label: string, names: readonly string[], part: number): Html {
  const size = `${names.length} ${names.length === 1 ? 'vertex' : 'vertices'}`;
  return html`<details${names.length <= 100 && part < 12 && ' open'}><summary><span class="swatch" style="background:${partColor(part)}"></span>${label}: ${size}</summary><p>${names.join(', ')}</p></details>`;
}
