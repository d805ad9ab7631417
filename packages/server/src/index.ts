export { checkAction } from './decisions/check-action.ts';
export { inTurn, whenAborted } from './lifetime.ts';
export { Metrics } from './metrics.ts';
export { openHistory } from './movement-stage.ts';
export { alerting, surveillance, type PipelineOptions, type SiteOutput } from './pipeline.ts';
export { runService, type ServiceSettings } from './service/service.ts';
export { SkipCounter } from './skip-counter.ts';
export { TrackingThread } from './thread/tracking-thread.ts';
