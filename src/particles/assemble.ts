/** From the settings to the modules of a run. The host and the compiler both put them together here. */
import type { BoundaryKind, ParticleSettings } from '../core/settings.ts';
import type { Tables } from '../engine/layout.ts';
import { declaredBy, type Declared } from './base/declarations.ts';
import type { Frame } from './base/frame.ts';
import { modelOf, type Config, type Model } from './base/model.ts';
import type { Module, ModuleEntry, Species } from './base/module.ts';
import { crossing } from './boundaries/crossing.ts';
import { inflow } from './boundaries/inflow.ts';
import { outflow } from './boundaries/outflow.ts';
import { reflectingWalls } from './boundaries/walls.ts';
import { halos } from './domains/halo.ts';
import { mapValues } from './fields/field.ts';
import { partsOf } from './fields/layout.ts';
import { unitOf } from './fields/units.ts';
import type { Contents } from './io/checkpoint.ts';
import { snapshotModule } from './io/snapshot.ts';
import { supportRadii } from './neighbours/lists.ts';
import { hasValues, species } from './species/index.ts';
import { globalStep } from './time/global.ts';
import type { TimeStepping } from './time/stepping.ts';
import { timeBins } from './time/time-bins/index.ts';

const timeSteppings = { global: globalStep, individual: timeBins };

export function configOf(
  settings: ParticleSettings,
  frame: Frame,
  contents: Contents,
  rankCount: number,
): Config {
  const { precision, kernel, eta, boundaries, moduleValues = {} } = settings;
  function optionsOf(entry: Species[string], name: string): object | undefined {
    if (!hasValues(entry, moduleValues)) return undefined;
    if (entry.configure) return entry.configure(settings, frame, contents.labels[name] ?? []);
    return mapValues(
      entry.parameters ?? {},
      (key, name) => moduleValues[name] / unitOf(key, frame),
    );
  }
  const options = Object.entries(mapValues(species[contents.species], optionsOf));
  return {
    dimension: frame.dimension,
    precision,
    kernel,
    eta,
    boundaries,
    motion: settings.particle_motion,
    timestep: settings.force_dt > 0 ? 'global' : settings.timestep,
    hasHalos: rankCount > 1,
    holds:
      contents.holds || boundaries.flat().some((end) => end === 'inflow' || end === 'transmissive'),
    callsHost: settings.customSources.length > 0,
    species: contents.species,
    modules: Object.fromEntries(options.filter(([, each]) => each)) as Config['modules'],
  };
}

export interface Assembly {
  model: Model;
  modules: Module[];
  stepping: TimeStepping;
  declared: Declared;
}

export function assemble(config: Config): Assembly {
  const model = modelOf(config);
  const has = (kind: BoundaryKind): boolean => config.boundaries.flat().includes(kind);
  const stepping = timeSteppings[config.timestep]();
  const physics = Object.entries(config.modules).map(([name, options]) => {
    const { create, variables } = species[config.species][name] as ModuleEntry<object>;
    const module = create(options, model);
    return { ...module, variables: { ...variables, ...module.variables } };
  });
  // Halos come before walls, which mirror them too. Particles cross an end once all else is done.
  const modules = [
    supportRadii,
    config.hasHalos && halos(),
    has('reflective') && reflectingWalls(model),
    ...physics,
    snapshotModule(physics),
    stepping,
    has('transmissive') && outflow(model),
    has('inflow') && inflow(model),
    (has('transmissive') || has('inflow')) && crossing,
  ].filter((module) => module !== false) as Module[];
  return { model, modules, stepping, declared: declaredBy(modules) };
}

export const tablesOf = ({ model, declared }: Assembly): Tables =>
  mapValues(declared.tables, ({ fields, perThread, scratch }) => ({
    parts: partsOf(fields, model),
    plain: 'value' in fields,
    perThread,
    scratch,
  }));
