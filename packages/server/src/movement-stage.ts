import type { PipelineOutput } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { identity, type MonoTypeOperatorFunction } from 'rxjs';

export const logMovements: (run: { site: Site }) => MonoTypeOperatorFunction<PipelineOutput> = () => identity;
