import type { NamedGraph } from '../../graph/compact-graph.js';
import type { Progress } from '../../support/run.js';
import { formatGap, formatNumber } from '../figures.js';
import type { AnyResult, ResultDocument, Values } from '../result-document.js';
import { partOfEach } from '../solution-check.js';
import { SCRIPT, STYLE } from './assets.js';
import { drawProgress } from './chart.js';
import { drawGraph } from './drawing.js';
import { type Html, html } from './html.js';
import { partColor } from './palette.js';
import type { Positions } from './stress-layout.js';

const PROBLEM_NAMES: Readonly<Record<ResultDocument['problem'], string>> = {
  'connected-cut': 'Connected max-k-cut',
  'stable-set': 'Maximum stable set',
  clique: 'Maximum clique',
  'vertex-cover': 'Minimum vertex cover',
  'max-cut': 'Max-Cut',
  color: 'Colouring',
  model: 'Solution',
};

const MOST_VALUES = 2000;

export interface Report {
  readonly heading: string;
  /** None for a model. */
  readonly graph?: NamedGraph;
  /** Default: a computed layout. */
  readonly coordinates?: Positions;
  readonly result: AnyResult;
  /** What the progress listener heard. */
  readonly history: readonly Progress[];
}

/** `title` names the input, such as its file name. */
export function headingOf({ problem, k, partition }: ResultDocument, title: string): string {
  const name = partition?.minimize ? 'Connected min-k-cut' : PROBLEM_NAMES[problem];
  return `${name} of ${title}${k === undefined ? '' : `, k = ${k}`}`;
}

/** One HTML page that loads nothing else. */
export function reportPage({ heading, graph, coordinates, result, history }: Report): string {
  const { backend, backendCalls, methods = [] } = result;
  const ran = backendCalls ? Object.keys(backendCalls).join(', ') : backend;
  const solution = result.solution && !('values' in result.solution) ? result.solution : { vertices: [] };
  const facts = [
    ...(graph ? [`${graph.vertexCount} vertices`, `${graph.edgeCount} edges`] : []),
    `back end: ${ran || 'none was needed'}`,
  ];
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
${graph && html`<section>${drawGraph(graph, partOfEach(graph, solution), coordinates)}</section>`}
<div class="pair">
<section><h2>Progress</h2>${drawProgress([...history, result])}</section>
<section><h2>Plug-ins</h2>${pluginTable(result)}</section>
</div>
${result.solution ? html`<section><h2>Solution</h2>${solutionLists(result.solution)}</section>` : ''}
<script>${SCRIPT}</script>
</html>
`.markup;
}

function headline({ status, reason, objective, bound, nodes, seconds }: AnyResult): Html {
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

function pluginTable({ plugins }: AnyResult): Html {
  const rows = Object.entries(plugins).map(([name, { calls, results, seconds, skipped }]) => {
    const cells = skipped ? ['skipped', '', ''] : [calls, results, seconds.toFixed(3)];
    return html`<tr><td>${name}</td>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  });
  if (rows.length === 0) return html`<p class="note">This solve used no plug-in.</p>`;
  return html`<table><tr><th>Name</th><th>Calls</th><th>Results</th><th>Seconds</th></tr>${rows}</table>`;
}

function solutionLists(solution: NonNullable<AnyResult['solution']>): Html | Html[] {
  if ('values' in solution) return valueTable(solution);
  if ('vertices' in solution) return nameList('Chosen', solution.vertices, 0);
  return solution.parts.map((names, part) => nameList(`Part ${part + 1}`, names, part, solution.sizes));
}

function valueTable({ values, matrices = {} }: Values): Html {
  const nonZero = Object.entries(values).filter(([, value]) => value !== 0);
  const rows = [
    ...nonZero.slice(0, MOST_VALUES).map(([name, value]) => [name, formatNumber(value)]),
    ...Object.entries(matrices).map(([name, { length }]) => [name, `a matrix of order ${length}`]),
  ].map(([name, value]) => html`<tr><td>${name}</td><td>${value}</td></tr>`);
  const note = nonZero.length > MOST_VALUES ? `The first ${MOST_VALUES} of ${nonZero.length}` : 'The';
  return html`<table><tr><th>Variable</th><th>Value</th></tr>${rows}</table><p class="note">${note} variables that are not 0.</p>`;
}

function nameList(label: string, names: readonly string[], part: number, sizes?: readonly number[]): Html {
  const count = `${names.length} ${names.length === 1 ? 'vertex' : 'vertices'}`;
  const size = sizes ? `${count}, size ${formatNumber(sizes[part])}` : count;
  return html`<details${names.length <= 100 && part < 12 && ' open'}><summary><span class="swatch" style="background:${partColor(part)}"></span>${label}: ${size}</summary><p>${names.join(', ')}</p></details>`;
}
