/** Files that the user drops on the page or picks. They never leave the browser. */
import type { DroppedGas, ReaderReply } from '../protocol.ts';
import { byId, create, workerUrl } from './dom.ts';

/** Set by reader.js. Only a script tag can load a file of a page that is opened from a disk. */
declare function readerWorker(): Promise<void>;

let readerUrl: Promise<string> | undefined;
let reader: Worker | undefined;

/** It holds the HDF5 library, and so is fetched only when a file comes. */
function loadReader(): Promise<string> {
  return (readerUrl ??= new Promise((resolve, reject) => {
    const onload = (): void => resolve(workerUrl(`(${readerWorker})().catch(reportError);`));
    const onerror = (): void => {
      readerUrl = undefined;
      reject(new Error('The page could not load reader.js. Is its server still running?'));
    };
    document.head.append(create('script', { src: 'reader.js', onload, onerror }));
  }));
}

/** The promise of a read that is under way then never settles. */
export const stopReading = (): void => reader?.terminate();

export async function readFiles(files: readonly File[]): Promise<DroppedGas> {
  const url = await loadReader();
  stopReading();
  const worker = (reader = new Worker(url));
  return new Promise<DroppedGas>((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(`The file could not be read: ${message}`));
    worker.onmessage = ({ data }: MessageEvent<ReaderReply>) => {
      if (data.type === 'ready') worker.postMessage(files);
      else if (data.type === 'read') resolve(data.gas);
      else reject(new Error(data.message));
    };
  }).finally(() => worker.terminate());
}

export function listenForFiles(take: (files: File[]) => void): void {
  const picker = byId<HTMLInputElement>('file');
  const offer = (list?: FileList | null): void => void (list?.length && take([...list]));
  byId('open').onclick = () => picker.click();
  picker.onchange = (event) => {
    event.stopPropagation();
    offer(picker.files);
    // So that the same file can be picked again.
    picker.value = '';
  };
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    event.preventDefault();
    offer(event.dataTransfer?.files);
  };
}
