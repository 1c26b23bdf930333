/** What the events that solvers count mean, for the warning at the first of each. */

const meanings: Record<string, string> = {
  supportCap: 'a smoothing length was capped by h_max or the box',
  supportUnsettled: 'the iteration for a smoothing length did not converge',
  illConditioned: 'neighbours lay too near a line or a plane for a least-squares gradient',
  exactSolver: 'a face fell back to the exact Riemann solver',
  firstOrder: 'a face fell back to first order',
  facesAtRest: 'a face was solved with both sides at rest',
  negativeEnergy: 'gas was put on its adiabat, as its internal energy would have been negative',
  coldFlow: 'cold gas was put on its adiabat',
  energyFloor: 'an internal energy was kept from falling below its floor',
  firstOrderFallback: 'a cell fell back to first order',
  positivityFloor: "a cell's density or pressure was kept from going negative",
};

export const describeEvent = (name: string): string =>
  name in meanings ? `${meanings[name]} (${name})` : `the fallback ${name} was used`;
