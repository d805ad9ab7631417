import { isDeepStrictEqual } from 'node:util';
import { InputError, type Site } from '@airport-mlat/site';
import { changedKeys } from '../network.ts';
import { checkSources } from './direct-sources.ts';

/** Throws an InputError for a site that a running service cannot change to. */
export function checkSiteChange(before: Site, after: Site): void {
  // The id names the topics and the database, and every track and closure is measured from the origin.
  const fixed = changedKeys(before, after).find((key) => key === 'id' || key === 'origin');
  if (fixed) throw new InputError(`the site's ${fixed} has changed, which takes a restart.`);
  checkSources(after);
}

export function describeSiteChange(before: Site, after: Site): string {
  const ids = new Set([...before.receivers, ...after.receivers].map(({ id }) => id));
  const receivers = [...ids].flatMap((id) => {
    const [was, is] = [before, after].map((site) => site.receivers.find((receiver) => receiver.id === id));
    if (isDeepStrictEqual(was, is)) return [];
    return `${id} ${was ? (is ? 'changed' : 'removed') : 'added'}`;
  });
  const changes = changedKeys(before, after).map((key) =>
    key === 'receivers' ? `receivers (${receivers.join(', ') || 'their order'})` : key,
  );
  return changes.length > 0 ? `Changed in the site: ${changes.join(', ')}.` : 'The site is as it was.';
}
