/** Finds the operations that a pass needs, and how often each is used. */
import { Operation } from '../compiler/operations.ts';
import type { Block, Place, Statement } from '../compiler/operations.ts';

export interface Liveness {
  uses: Map<Operation, number>;
  /** Used outside the block that computes them. */
  escaping: Set<Operation>;
}

const placeInputs = ({ base, index }: Place): Operation[] => [base, index];

function inputsOf(statement: Statement): (Operation | undefined)[] {
  switch (statement.does) {
    case 'if':
    case 'loop':
      return [statement.condition];
    case 'assign':
      return [statement.repeatIf];
    case 'store':
    case 'accumulate':
    case 'append':
      return [...placeInputs(statement.place), statement.value, statement.mask];
    case 'atomic':
      return [...placeInputs(statement.place), statement.value];
    case 'callHost':
      return [...statement.inputs, statement.mask];
  }
}

export function findLive(root: Block): Liveness {
  const live: Liveness = { uses: new Map(), escaping: new Set() };
  const pending: [Operation, Block][] = [];
  const sources = new Map<Operation, [Operation, Block][]>();

  const visit = (block: Block): void => {
    for (const item of block.items) {
      if (item instanceof Operation) continue;
      for (const input of inputsOf(item)) if (input) pending.push([input, block]);
      if (item.does === 'if' || item.does === 'loop') visit(item.body);
      if (item.does !== 'assign') continue;
      for (const { variable, value } of item.assignments) {
        sources.set(variable, [...(sources.get(variable) ?? []), [value, block]]);
      }
    }
  };
  visit(root);

  for (let next = pending.pop(); next; next = pending.pop()) {
    const [operation, user] = next;
    const uses = live.uses.get(operation) ?? 0;
    live.uses.set(operation, uses + 1);
    if (user !== operation.block) live.escaping.add(operation);
    if (uses > 0) continue;
    for (const input of operation.inputs) pending.push([input, operation.block]);
    pending.push(...(sources.get(operation) ?? []));
  }
  return live;
}
