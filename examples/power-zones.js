// Price zones of a power network: connected, of bounded load, and with as many lines between zones as possible.
import { connectedCut } from 'cutwork';
import { readGraph } from 'cutwork/formats';

/** The network of a MATPOWER case. Each bus has its demand in MW as the attribute `load`. */
export function readNetwork(text) {
  return readGraph(text, { format: 'matpower' });
}

/** `together` and `apart` list groups of buses. The result's `zones` lists the buses of each zone, and `loads` their loads. */
export async function powerZones(network, { zones, maxLoad, together, apart }, options = {}) {
  const result = await connectedCut(network, { ...options, k: zones, size: 'load', maxSize: maxLoad, together, apart });
  return { ...result, zones: result.solution?.parts ?? null, loads: result.solution?.sizes ?? null };
}
