import { upstreamFailure } from '@mellon/contracts';
import { z } from 'zod';
import type { Answer } from '../hosting/answer.js';
import type { LoginPageRequest } from '../login/login-routes.js';

/** Why a visit to a provider came to nothing. Each has a phrase, `problem.upstream_<name>`. */
export const setback = z.enum([
  ...upstreamFailure.shape.reason.options,
  'lapsed',
  'no_account',
  'domain',
  'barred',
  'sso_required',
]);

/** To the login page, at an address that can be reloaded. */
export function turnedBack({ here }: LoginPageRequest, why: z.infer<typeof setback>): Answer {
  return { redirect: `${here}/not-connected?why=${why}` };
}
