import { z } from 'zod';
import { plainText } from './text.js';

/** What an API is called in a token's `aud`. It is a URI, so it is never taken for a client id or a publishable key. */
export const audience = plainText(200).refine(
  (name) => URL.canParse(name) && !/^urn:mellon:/i.test(name),
  'must be a URI, such as https://api.example.com',
);

export const scopeName = z
  .string()
  .max(200)
  .regex(/^[!#-[\]-~]+$/, 'must be one scope, without spaces or quotes');

/** RFC 8707 allows no fragment in a `resource`. */
export const resourceAudience = audience.refine(
  (name) => !/[\s#]/.test(name),
  'must have no fragment or space',
);

export const resourceScopes = z
  .array(scopeName)
  .max(100)
  .refine((all) => new Set(all).size === all.length, 'must name each scope once')
  .describe("The API's own scopes. With none, its tokens may have any that the client may have.");
