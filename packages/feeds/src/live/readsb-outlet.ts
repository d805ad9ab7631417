import { chmod, mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { PipelineOutput } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { Outlet, Tally } from './outlet.ts';
import { aircraftJson, receiverJson } from './readsb-json.ts';

/** A web server runs as another user, and the service's umask is meant for its history. */
const READABLE_BY_ALL = 0o644;

/** Keeps aircraft.json and receiver.json in a folder. */
export class ReadsbOutlet implements Outlet {
  readonly #site: Site;
  readonly #folder: string;
  readonly #tally: Tally;
  #writing: Promise<void> | undefined;
  /** Only the newest picture waits for a slow disk. */
  #waiting: string | undefined;

  constructor(site: Site, folder: string, tally: Tally) {
    this.#site = site;
    this.#folder = folder;
    this.#tally = tally;
  }

  async open(): Promise<void> {
    await mkdir(this.#folder, { recursive: true });
    await this.#replace('receiver.json', receiverJson(this.#site));
  }

  send({ picture }: PipelineOutput): void {
    if (!picture) return;
    if (this.#waiting !== undefined) this.#tally.drop('skipped a second, as the disk is slow');
    this.#waiting = aircraftJson(picture);
    this.#writing ??= this.#writeWaiting();
  }

  async close(): Promise<void> {
    await this.#writing;
  }

  async #writeWaiting(): Promise<void> {
    while (this.#waiting !== undefined) {
      const text = this.#waiting;
      this.#waiting = undefined;
      await this.#replace('aircraft.json', text).then(() => this.#tally.settle(), this.#tally.settle);
    }
    this.#writing = undefined;
  }

  /** A reader sees the old file or the new one, never a part. */
  async #replace(name: string, text: string): Promise<void> {
    const draft = join(this.#folder, `.${name}.tmp`);
    await writeFile(draft, text);
    await chmod(draft, READABLE_BY_ALL);
    await rename(draft, join(this.#folder, name));
  }
}
