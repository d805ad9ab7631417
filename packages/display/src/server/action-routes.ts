import type { ActiveAlarm, OperatorAction } from '@airport-mlat/model';
import { InputError, type Site } from '@airport-mlat/site';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { checked, Refusal } from './refusal.ts';

const ACTION = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('acknowledge'), key: z.string() }),
  z.object({ kind: z.literal('runway'), runway: z.string(), closed: z.boolean() }),
]);

/** An action goes into the pipeline and the recording, so only one that means something is passed on. */
export function addActionRoutes(
  app: FastifyInstance,
  site: Site,
  activeAlarms: () => readonly ActiveAlarm[],
  onAction?: (action: OperatorAction) => void,
): void {
  const runways = site.layout.runways.map(({ name }) => name);

  app.post('/api/actions', (request, reply) => {
    if (!onAction) throw new Refusal(409, 'This server shows a recording, which takes no actions.');
    const action = checked(ACTION, request.body);
    if (action.kind === 'runway' && !runways.includes(action.runway)) {
      throw new Refusal(404, `No such runway. This site has: ${runways.join(', ') || 'none'}.`);
    }
    if (action.kind === 'acknowledge' && !activeAlarms().some(({ key }) => key === action.key)) {
      throw new Refusal(404, 'No alarm with that key is active.');
    }
    try {
      onAction(action);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return reply.code(503).send({ error: error.message });
    }
    return reply.code(202).send();
  });
}
