/**
 * Gas that flows in. Sheets of held particles wait outside the end and drift in; each is set free as it
 * enters. They lie deep enough that those which free particles feel have neighbours all round.
 */
import { internalEnergyOf } from '../../physics/gas.ts';
import { vector } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import { cornersOf } from '../host/frame.ts';
import { initialiseRows } from '../host/load.ts';
import type { Run } from '../host/run.ts';
import { roles } from '../particle.ts';
import { densityUnit, timeUnit } from '../units.ts';
import { endsOfKind } from './ends.ts';

/** In support radii: sheets are added when the layer is thinner than the first, up to the second. */
const [leastDepth, fullDepth] = [3, 5];

interface Inlet {
  wall: number;
  support: number;
  /** How far outside the end a sheet is now. */
  depthOf(sheet: number): number;
  positionsIn(sheet: number): Vector[];
  velocity: Vector;
}

const inflowWalls = ({ model }: Run): number[] => endsOfKind(model, 'inflow');

const inflowDensity = ({ settings, frame }: Run): number =>
  settings.inflow!.density / densityUnit(frame, frame.dimension);

function inletAt(run: Run, wall: number): Inlet {
  const { frame, model, ledger } = run;
  const { dimension } = model;
  const [normal, inward] = [wall >> 1, wall & 1 ? -1 : 1];
  const { low, high } = cornersOf(frame);
  const volume = ledger.inflowMass[wall] / inflowDensity(run);
  const spacing = volume ** (1 / dimension);
  const counts = low.map((x, k) =>
    k === normal ? 1 : Math.max(1, Math.round((high[k] - x) / spacing)),
  );
  const widths = low.map((x, k) => (k === normal ? 1 : (high[k] - x) / counts[k]));
  const gap = volume / widths.reduce((area, width) => area * width);
  const speed = run.settings.inflow!.speed / frame.speed;
  const isFixed = run.scheme.driftVelocity !== undefined && model.motion === 'fixed';
  const travel = isFixed ? 0 : (speed * (ledger.time - frame.startTime)) / timeUnit(frame);
  const depthOf = (sheet: number): number => (sheet + 0.5) * gap - travel;
  return {
    ...{ wall, depthOf, support: model.smoothing.supportRatio * model.eta * spacing },
    velocity: vector(dimension, (k) => (k === normal ? inward * speed : 0)),
    positionsIn: (sheet) =>
      counts.reduce<Vector[]>(
        (points, count, k) =>
          points.flatMap((point) =>
            Array.from({ length: count }, (_, n) => [
              ...point,
              k === normal
                ? (inward > 0 ? low[k] : high[k]) - inward * depthOf(sheet)
                : low[k] + (n + 0.5) * widths[k],
            ]),
          ),
        [[]],
      ),
  };
}

/** New particles get the mass of the one that starts nearest to their end. */
export function chooseInflowMasses(run: Run): void {
  const mass = run.rows.reader('startMass');
  for (const wall of inflowWalls(run)) {
    const x = run.rows.reader('position', wall >> 1);
    let best = [-Infinity, 0];
    for (let row = 0; row < run.ledger.count; row++) {
      const nearness = wall & 1 ? x(row) : -x(row);
      if (nearness > best[0]) best = [nearness, mass(row)];
    }
    const [nearest] = run.maxOverRanks([best[0]]);
    [run.ledger.inflowMass[wall]] = run.maxOverRanks([best[0] === nearest ? best[1] : 0]);
  }
}

export const needsInflow = (run: Run): boolean =>
  inflowWalls(run).some((wall) => {
    const { depthOf, support } = inletAt(run, wall);
    return depthOf(run.ledger.sheets[wall]) < leastDepth * support;
  });

/** Tops up each layer, as of the end of the last step. The first rank takes the new particles. */
export function addInflow(run: Run): void {
  const { ledger, rows, frame, model, settings } = run;
  for (const wall of inflowWalls(run)) {
    const { depthOf, support, positionsIn, velocity } = inletAt(run, wall);
    const positions: Vector[] = [];
    while (depthOf(ledger.sheets[wall]) < fullDepth * support) {
      for (const position of positionsIn(ledger.sheets[wall]++)) positions.push(position);
    }
    const { density, pressure } = settings.inflow!;
    const energy =
      settings.eos === 'isothermal'
        ? settings.sound_speed! ** 2
        : internalEnergyOf(model.gas, density, pressure);
    const start = ledger.count;
    const mine = run.ranks.rank === 0 ? positions : [];
    run.setCount(start + mine.length);
    initialiseRows(run, start, ledger.count);
    mine.forEach((position, k) =>
      rows.set(start + k, {
        ...{ position, startVelocity: velocity, startMass: ledger.inflowMass[wall], support },
        ...{ startEnergy: energy / frame.speed ** 2, startDensity: inflowDensity(run) },
        role: roles.inflowing,
      }),
    );
    run.nameRows(start);
  }
}
