import type { OperatorAction, Picture } from '@airport-mlat/model';
import { InputError } from '@airport-mlat/site';
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { hasRole, rolesFor } from '../roles.ts';
import { Refusal } from './refusal.ts';

export interface Actions {
  /** The action that a request's body asks for. It throws an InputError if that means nothing here and now. */
  check(body: unknown, picture: Picture | undefined): OperatorAction;
  /** It throws an InputError if the action could not be stored. */
  perform(action: OperatorAction): void;
}

/** An action goes into the pipeline and the recording, so only one that means something is passed on. */
export function addActionRoutes(
  app: FastifyInstance,
  log: Logger,
  latest: () => Picture | undefined,
  actions?: Actions,
): void {
  app.post('/api/actions', (request, reply) => {
    const { identity } = request;
    if (!actions) throw new Refusal(409, 'This server shows a recording, which takes no actions.');
    const action = checkedAction(actions, request.body, latest());
    const allowed = rolesFor(action, latest()?.alarms ?? []);
    if (!hasRole(identity, ...allowed)) {
      const { name, roles } = identity;
      log.warn({ user: name, action }, 'An action was refused');
      throw new Refusal(403, `That needs the role ${allowed.join(' or ')}, and ${name} has ${roles.join(' and ')}.`);
    }
    try {
      actions.perform(identity.name === undefined ? action : { ...action, user: identity.name });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return reply.code(503).send({ error: error.message });
    }
    return reply.code(202).send();
  });
}

/** "No such runway" and its like are 404. Anything else is a bad request. */
function checkedAction(actions: Actions, body: unknown, picture: Picture | undefined): OperatorAction {
  try {
    return actions.check(body, picture);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Refusal(error.message.startsWith('No ') ? 404 : 400, error.message);
  }
}
