/** Options of the commands that set up a problem. */
import { Option } from 'commander';
import { wholeNumber } from './options.ts';

export const dimensionOption = (): Option =>
  new Option('--dim <d>', "1, 2 or 3; by default the problem's lowest").argParser(
    wholeNumber(1, 3),
  );
