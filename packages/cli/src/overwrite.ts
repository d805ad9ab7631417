import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '@airport-mlat/site';
import { isDatabase } from './is-database.ts';

/**
 * Refuses an output that is one of the inputs, under any name, or that two options share. Only --db may name a
 * database. `outputs` is by flag.
 */
export function refuseOverwrite(
  inputs: readonly (string | undefined)[],
  outputs: Record<string, string | undefined>,
): void {
  const taken = new Map(inputs.flatMap((path) => (path === undefined ? [] : [[identity(path), `the input ${path}`]])));
  for (const [flag, path] of Object.entries(outputs)) {
    const file = path === undefined ? undefined : identity(path);
    if (file === undefined) continue;
    if (taken.has(file)) throw new InputError(`${flag} ${path} would overwrite ${taken.get(file)}. Give another name.`);
    if (flag !== '--db' && isDatabase(path as string))
      throw new InputError(`${flag} ${path} would overwrite a database. Give another name.`);
    taken.set(file, `the output of ${flag}`);
  }
}

/** Undefined for a device or a pipe, which may be named any number of times. */
function identity(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (!stats) return resolve(path);
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}
