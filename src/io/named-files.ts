/** Parameters that name a file become the numbers in it, so that a checkpoint does not need the file. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../core/errors.ts';
import { quoted } from '../simulation/messages.ts';
import type { GivenParameters } from '../simulation/parameters/keys.ts';
import { placeOf } from '../simulation/parameters/parse.ts';
import { refuseRivals } from '../simulation/parameters/resolve.ts';
import { readCoolingTable, type Column } from './cooling-table.ts';
import { readOutputTimes } from './output-times.ts';
import type { ParameterSource } from './parameter-file.ts';

type TableKeys = {
  src_cooling_table?: string;
  src_cooling_columns?: string[];
  src_cooling_scale?: number;
};

/** `parameterPath` is that of the parameter file, if there is one. */
export function withOutputTimes(source: ParameterSource, parameterPath?: string): ParameterSource {
  const { given, origins } = source;
  const { toutfile, ...rest } = given;
  if (toutfile === undefined) return source;
  const path = findFile(toutfile, parameterPath, `${placeOf(origins, 'toutfile')}toutfile`);
  refuseRivals(given, origins);
  return {
    given: { ...rest, output_times: readOutputTimes(path) },
    origins: { ...origins, output_times: path },
  };
}

export function withCoolingTable(source: ParameterSource, parameterPath?: string): ParameterSource {
  const { given, origins } = source;
  const { src_cooling_table: name, src_cooling_columns: columns, ...rest } = given as TableKeys;
  if (name === undefined) return source;
  const key = `${placeOf(origins, 'src_cooling_table')}src_cooling_table`;
  const path = findFile(name, parameterPath, key);
  refuseRivals(given, origins);
  if (!columns) {
    throw new InputError(
      `${key} needs src_cooling_columns to say what its columns hold, such as "T Lambda" or "logT skip logLambda".`,
    );
  }
  const column = (quantity: string): Column => {
    const [place, again] = [...columns.keys()].filter((k) => columns[k].endsWith(quantity));
    if (place !== undefined && !again) return { place, isLog: columns[place] !== quantity };
    throw new InputError(
      `${placeOf(origins, 'src_cooling_columns')}src_cooling_columns must name ${quantity} or log${quantity} once.`,
    );
  };
  const layout = { T: column('T'), Lambda: column('Lambda'), scale: rest.src_cooling_scale ?? 1 };
  const { temperatures, lambdas } = readCoolingTable(path, layout);
  const lists = { src_cooling_temperatures: temperatures, src_cooling_lambdas: lambdas };
  return {
    given: { ...rest, ...lists } as unknown as GivenParameters,
    origins: { ...origins, src_cooling_temperatures: path, src_cooling_lambdas: path },
  };
}

/** `key` starts the message if there is no such file. */
function findFile(name: string, parameterPath: string | undefined, key: string): string {
  const beside = parameterPath && !isAbsolute(name) ? [join(dirname(parameterPath), name)] : [];
  const found = [name, ...beside].find(existsSync);
  if (found) return found;
  throw new InputError(
    `${key} ${quoted(name)} is neither in the working directory nor beside the parameter file.`,
  );
}
