import { errorStatus, MellonError, type ErrorCode } from '@mellon/contracts';

type ScimType =
  | 'invalidFilter'
  | 'invalidPath'
  | 'invalidSyntax'
  | 'invalidValue'
  | 'mutability'
  | 'noTarget'
  | 'tooMany'
  | 'uniqueness';

/** A 400 of RFC 7644 3.12. */
export const badRequest = (scimType: ScimType, detail: string): MellonError =>
  new MellonError('validation_error', detail, { extra: { scimType } });

const meanings: Partial<Record<ErrorCode, [status: number, ScimType]>> = {
  validation_error: [400, 'invalidValue'],
  limit_reached: [400, 'invalidValue'],
  token_too_large: [400, 'invalidValue'],
  already_exists: [409, 'uniqueness'],
  email_already_taken: [409, 'uniqueness'],
};

export function scimErrorOf({ code, message, refusal }: MellonError): {
  status: number;
  headers: Record<string, string>;
  body: object;
} {
  // A provider takes a 409 for "exists already", and tries again only after a 5xx.
  const [status, scimType] = meanings[code] ?? [code === 'conflict' ? 503 : errorStatus[code]];
  const named = Reflect.get(refusal.extra ?? {}, 'scimType') as ScimType | undefined;
  const wait = refusal.retryAfterSeconds ?? (status === 503 ? 1 : undefined);
  return {
    status,
    headers: wait ? { 'retry-after': String(wait) } : {},
    body: {
      schemas: ['urn:ietf:params:scim:api:messages:2.0:Error'],
      status: String(status),
      scimType: named ?? scimType,
      detail: message,
    },
  };
}
