import { isDeepStrictEqual } from 'node:util';
import { asRecorded, recordedSites, type Log, type RecordingFile } from '@airport-mlat/ingest';
import { InputError, type Site } from '@airport-mlat/site';
import { methods } from '@airport-mlat/solver';
import { readSite } from '../site-option.ts';

export interface SiteChoice {
  /** The site to begin with. */
  site: Site;
  /** Whether a site that the recording carries takes over where it stands. */
  followsSite(recorded: Site): boolean;
}

/**
 * Without a site file, or with one that the live run had at any time, a replay follows the recorded sites and so equals
 * that run. Any other file holds throughout, to show what it would have given.
 */
export async function chooseSite(
  files: readonly RecordingFile[],
  path: string | undefined,
  log: Log,
): Promise<SiteChoice> {
  const given = path === undefined ? undefined : readSite(path, (message) => log.warn(message));
  const wanted = given && asRecorded(given);
  let first: { at: number; site: Site } | undefined;
  let isFollowing = !given;
  for await (const recorded of recordedSites(files)) {
    if (!first || recorded.at < first.at) first = recorded;
    if (!given) checkMethod(recorded.site);
    isFollowing ||= isDeepStrictEqual(recorded.site, wanted);
  }
  const site = given ?? first?.site;
  if (!site) throw new InputError(`${files[0].path} does not begin with its site. Give the site file with --site.`);
  if (first && !isFollowing)
    log.info({ file: path }, 'This site differs from the recorded one. Leave out --site to get what the live run gave');
  return {
    site,
    // A pipe's sites are not known beforehand.
    followsSite: (recorded) => recorded.id === site.id && (isFollowing ||= isDeepStrictEqual(recorded, wanted)),
  };
}

function checkMethod({ method }: Site): void {
  if (methods.includes(method)) return;
  throw new InputError(`the recording was made with the method "${method}", which this version lacks. Give --site.`);
}
