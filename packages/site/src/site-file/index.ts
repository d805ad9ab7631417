export * from './defaults.ts';
export { checkSources, draftSiteFile, SCHEMA_FILE, type DraftOptions } from './draft.ts';
export { loadGeoidModel } from './geoid.ts';
export { layoutPathOf, loadSite, parseSite } from './load-site.ts';
export { siteJsonSchema, SURVEY_LIMITS_M } from './schema.ts';
export type * from './site.ts';
export { ID_PATTERN, ID_PROBLEM } from './values.ts';
