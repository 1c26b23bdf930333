/** `hydro lab`: the workbench for difference schemes. */
import type { Command } from 'commander';
import { defineList } from './lab/list.ts';
import { defineOrder } from './lab/order.ts';
import { definePaper } from './lab/paper.ts';
import { defineRun } from './lab/run.ts';
import { defineStability } from './lab/stability.ts';
import { defineSteady } from './lab/steady.ts';

export function define(command: Command): void {
  command.description('Run, compare and analyse the difference schemes of the literature.');
  defineList(command.command('list'));
  defineRun(command.command('run'));
  defineOrder(command.command('order'));
  defineStability(command.command('stability'));
  defineSteady(command.command('steady'));
  definePaper(command.command('paper'));
}
