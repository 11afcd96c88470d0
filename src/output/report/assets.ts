import { Html } from './html.js';

export const STYLE = new Html(`
body { margin: 0 auto; max-width: 1140px; padding: 24px; font: 15px/1.45 system-ui, sans-serif; color: #1d2430; background: #f5f6f8 }
h1 { margin: 0; font-size: 22px; overflow-wrap: anywhere }
h2 { margin: 0 0 8px; font-size: 15px }
section { margin-top: 16px; padding: 16px 20px; background: #fff; border: 1px solid #dfe3ea; border-radius: 8px; min-width: 0 }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)); column-gap: 16px }
dl { display: flex; flex-wrap: wrap; gap: 8px 40px; margin: 0 }
dt, th, .note { color: #5b6575; font-size: 13px; font-weight: normal }
dd { margin: 0; font-size: 20px; font-weight: 600 }
.note { margin: 4px 0 0 }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 3px 0 3px 16px; text-align: right; border-bottom: 1px solid #edf0f4; overflow-wrap: anywhere }
th:first-child, td:first-child { padding-left: 0; text-align: left }
summary { cursor: pointer }
details p { margin: 2px 0 8px 34px; max-height: 14em; overflow: auto; overflow-wrap: anywhere }
.swatch { display: inline-block; width: 10px; height: 10px; margin: 0 6px 0 4px; border-radius: 5px }
svg { display: block; width: 100% }
svg path { fill: none }
#graph { cursor: grab; user-select: none }
#graph path { vector-effect: non-scaling-stroke }
.vertices path { stroke-linecap: round; pointer-events: stroke }
.labels { font-size: 12px; text-anchor: middle; dominant-baseline: central; pointer-events: none; fill: #1d2430; stroke: #fff; paint-order: stroke }
.labels text { stroke-width: .25em; stroke-linejoin: round }
.chart text { font-size: 12px; fill: #5b6575 }
.grid { stroke: #e6e9ef }
.series { stroke-width: 2 }
`);

/** Zooms and moves the drawing, which is complete without it. */
export const SCRIPT = new Html(`
const svg = document.getElementById('graph');
if (svg) {
  const view = svg.viewBox.baseVal;
  const whole = { x: 0, y: 0, width: view.width, height: view.height };
  const vertices = [...svg.querySelectorAll('.vertices path')].map((dot) => [dot, dot.getAttribute('stroke-width')]);
  const pointOf = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  const resize = () => {
    const zoom = whole.width / view.width;
    const shown = Math.min(1, svg.clientWidth / whole.width);
    svg.querySelector('.labels').style.fontSize = 12 / zoom + 'px';
    for (const [dot, size] of vertices) dot.style.strokeWidth = shown * Math.min(16, size * Math.sqrt(zoom));
  };
  const zoomAt = (event, factor) => {
    const { x, y } = pointOf(event);
    const shrink = Math.min(1 / factor, whole.width / view.width);
    Object.assign(view, {
      x: x + (view.x - x) * shrink,
      y: y + (view.y - y) * shrink,
      width: view.width * shrink,
      height: view.height * shrink,
    });
    resize();
  };
  svg.addEventListener('dblclick', (event) => zoomAt(event, event.shiftKey ? 0.5 : 2));
  svg.addEventListener('wheel', (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomAt(event, event.deltaY < 0 ? 1.15 : 1 / 1.15);
  }, { passive: false });
  svg.addEventListener('pointermove', (event) => {
    if (event.buttons !== 1) return;
    view.x -= (event.movementX * view.width) / svg.clientWidth;
    view.y -= (event.movementY * view.width) / svg.clientWidth;
  });
  addEventListener('keydown', (event) => {
    if (event.key !== 'Escape') return;
    Object.assign(view, whole);
    resize();
  });
  addEventListener('resize', resize);
  resize();
}
`);
