import { plainText } from './text.js';

/** What an API is called in a token's `aud`. It is a URI, so it is never taken for a client id or a publishable key. */
export const audience = plainText(200).refine(
  (name) => URL.canParse(name) && !/^urn:mellon:/i.test(name),
  'must be a URI, such as https://api.example.com',
);
