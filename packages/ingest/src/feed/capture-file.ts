import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { InputError } from '@airport-mlat/site';

/** Standard (each format's own): how a packed file begins, and the command that unpacks it. */
const PACKED: [hex: string, format: string, command: string][] = [
  ['28b52ffd', 'zstd', 'zstd -d'],
  ['fd377a585a00', 'xz', 'xz -d'],
  ['425a6839', 'bzip2', 'bzip2 -d'],
  ['504b0304', 'zip', 'unzip'],
];

/** Throws an InputError for a file that cannot be read twice, or that is packed by anything but gzip. */
export async function checkCaptureFile(path: string): Promise<void> {
  const stats = statSync(path, { throwIfNoEntry: false });
  // The reader has its own words for these.
  if (!stats || stats.isDirectory()) return;
  if (!stats.isFile())
    throw new InputError(`${path} is a pipe or a device. Save its data to a file, or serve it over TCP.`);
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(8)).finally(() => file.close());
  const [, format, command] = PACKED.find(([hex]) => buffer.toString('hex').startsWith(hex)) ?? [];
  if (format)
    throw new InputError(`${path} is packed with ${format}, and only gzip is read. Unpack it with ${command}.`);
}
