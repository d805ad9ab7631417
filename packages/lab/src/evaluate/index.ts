export { evaluationPage } from './evaluation-page.ts';
export { readExportedReports } from './read-exported.ts';
export { readTruth } from './read-truth.ts';
export { spanOf, type ScoredReport } from './samples.ts';
export { scoreReports, type Evaluation, type Scored } from './score.ts';
export { JUDGED_SOURCES, type JudgedSource } from './sources.ts';
export type { Standard } from './standards.ts';
export { areaFigureTable, checkTable, scopeText, standardText } from './wording.ts';
