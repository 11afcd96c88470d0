// Capacitated facility location by Benders decomposition. The master opens facilities, and a loaded LP ships from them.
// Its duals bound the cost of shipping, and where the demand cannot be met, its Farkas ray gives a feasibility cut.
import { dot, load, Model, type Result, type SolveOptions, solve, sum } from 'cutwork';

export interface Facility {
  readonly openingCost: number;
  readonly capacity: number;
  /** By customer: the cost of a unit, 0 or more, and `Infinity` where the facility cannot deliver. */
  readonly unitCosts: readonly number[];
}

export async function locateFacilities(
  facilities: readonly Facility[],
  demands: readonly number[],
  options: SolveOptions = {},
): Promise<Result & { opened: number[] | null }> {
  const transport = new Model();
  const links = facilities.flatMap(({ unitCosts }, facility) =>
    unitCosts.flatMap((cost, customer) =>
      cost < Infinity ? { facility, customer, cost, amount: transport.continuous() } : [],
    ),
  );
  const shipped = (end: 'facility' | 'customer', at: number) =>
    sum(links.filter((link) => link[end] === at).map(({ amount }) => amount));
  transport.add(demands.map((demand, customer) => shipped('customer', customer).atLeast(demand)));
  const supplies = transport.add(facilities.map((_, facility) => shipped('facility', facility).atMost(0)));
  transport.minimize(sum(links.map(({ amount, cost }) => amount.times(cost))));
  const loaded = load(transport, { backend: options.backend });

  const master = new Model();
  const open = master.binaries('open', facilities.length);
  const shipping = master.continuous('shipping');
  master.minimize(
    sum(
      shipping,
      facilities.map(({ openingCost }, at) => open[at].times(openingCost)),
    ),
  );
  master.use({
    kind: 'lazy',
    name: 'benders-cuts',
    fractional: true,
    async separate({ value }) {
      const shares = open.map((each) => Math.max(0, value(each)));
      for (const [at, row] of supplies.entries())
        transport.setSides(row, { upper: facilities[at].capacity * shares[at] });
      for (const { facility, customer, amount } of links) {
        transport.setBounds(amount, { upper: demands[customer] * shares[facility] });
      }
      const result = await loaded.solve();
      const { farkasRay, objective } = result;

      // The cost, like the ray's violation, changes with the sides and bounds at these rates, or more steeply upwards.
      const { dual, reducedCost } = farkasRay ?? result;
      const rates = facilities.map(({ capacity }, at) => capacity * dual(supplies[at]));
      for (const { facility, customer, amount } of links) {
        rates[facility] += demands[customer] * Math.min(0, reducedCost(amount));
      }
      const change = dot(
        rates,
        open.map((each, at) => each.minus(shares[at])),
      );
      return [farkasRay ? change.plus(farkasRay.violation).atMost(0) : change.plus(objective ?? 0).atMost(shipping)];
    },
  });

  const result = await solve(master, options).finally(loaded.dispose);
  return { ...result, opened: result.solution && [...open.keys()].filter((at) => result.value(open[at]) === 1) };
}
