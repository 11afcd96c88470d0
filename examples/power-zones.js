// Price zones of a power network: connected, of bounded load, and with as many lines between zones as possible.
import { connectedCutModel, solve, sum } from 'cutwork';
import { readGraph } from 'cutwork/formats';

/** The network of a MATPOWER case, with each bus's demand in MW as its attribute `load`. */
export async function readNetwork(text) {
  const network = await readGraph(text, { format: 'matpower' });
  const [, rows] = text.replace(/%.*/g, '').match(/\.bus\s*=\s*\[([^\]]*)\]/);
  for (const row of rows.split(/[;\n]/)) {
    const [bus, , load] = row.trim().split(/[\s,]+/);
    if (bus) network.setNodeAttribute(bus, 'load', Number(load));
  }
  return network;
}

/** `together` and `apart` list pairs of buses. The result's `zones` lists the buses of each zone. */
export async function powerZones(network, { zones, maxLoad, together = [], apart = [] }, options = {}) {
  const { model, inPart, decode } = connectedCutModel(network, { k: zones });
  for (let zone = 0; zone < zones; zone++) {
    model.add(sum(network.mapNodes((bus, { load }) => inPart(bus, zone).times(load))).atMost(maxLoad));
    for (const [a, b] of together) model.add(inPart(a, zone).equals(inPart(b, zone)));
    for (const [a, b] of apart) model.add(sum(inPart(a, zone), inPart(b, zone)).atMost(1));
  }
  const result = await solve(model, options);
  return { ...result, zones: decode(result)?.parts ?? null };
}
