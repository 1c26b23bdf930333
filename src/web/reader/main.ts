/** A worker that reads dropped files with the command line's own readers. ./node stands in for Node. */
import { InputError } from '../../core/errors.ts';
import { parametersFor } from '../../io/file-parameters.ts';
import { holdsState, readStateFile } from '../../io/formats.ts';
import { library } from '../../io/hdf5/library.ts';
import { readParameters } from '../../io/parameter-file.ts';
import { solverKinds } from '../../simulation/solver-kinds.ts';
import { type DroppedGas, mostElements, type ReaderReply } from '../protocol.ts';
import { droppedFiles } from './node/fs.ts';

async function mount(files: readonly File[]): Promise<void> {
  for (const file of files) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    droppedFiles.set(file.name, bytes);
    library.FS.writeFile(file.name, bytes);
  }
}

/** The first file that holds gas, with the parameter file among the others, if there is one. */
async function read(names: readonly string[]): Promise<DroppedGas> {
  const name = names.toSorted().find(holdsState) ?? names[0];
  const others = names.filter((other) => other !== name && !holdsState(other));
  if (others.length > 1) {
    throw new InputError(
      `Drop one file of gas, and at most one of parameters: not ${others.join(' and ')}.`,
    );
  }
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const { given } = readParameters(others[0], [], warn);
  const admit = (count: number): void => {
    if (count <= mostElements) return;
    throw new InputError(
      `${name} has ${count} particles, and the page takes ${mostElements}. Use hydro run or hydro plot.`,
    );
  };
  const file = await readStateFile(name, { warn, parameters: given, admit });
  const parameters = parametersFor(file, given);
  const solver = parameters.solver ?? solverKinds[file.state.kind].defaultSolver(parameters);
  return { name, state: file.state, parameters: { ...parameters, solver }, warnings };
}

const reply = (message: ReaderReply): void => postMessage(message);

addEventListener('message', async ({ data: files }: MessageEvent<File[]>) => {
  try {
    await mount(files);
    reply({ type: 'read', gas: await read(files.map(({ name }) => name)) });
  } catch (error) {
    reply({ type: 'failed', message: (error as Error).message });
  }
});
reply({ type: 'ready' });
