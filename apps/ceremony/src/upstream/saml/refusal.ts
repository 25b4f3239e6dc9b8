import type { UpstreamFailure } from '@mellon/contracts';
import { XmlError } from '../../saml/xml.js';

type Step = UpstreamFailure['step'];

/** Its message is for an administrator's test run. A browser learns only that the sign-in was refused. */
export class SamlRefusal extends Error {
  constructor(
    readonly step: Step,
    detail: string,
  ) {
    super(detail);
  }
}

/** Anything else is no fault of the response, and is thrown again. */
export function samlFailureOf(error: unknown): UpstreamFailure {
  if (!(error instanceof SamlRefusal || error instanceof XmlError)) throw error;
  const step = error instanceof SamlRefusal ? error.step : 'response';
  const detail = error.message.slice(0, 500).replace(/\p{C}+/gu, ' ');
  return { step, reason: step === 'discovery' ? 'unavailable' : 'refused', detail };
}
