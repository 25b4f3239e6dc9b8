import { hostsOf, refusedOriginsAdvice, widestRpId } from '@mellon/contracts';

interface Application {
  rpId: string;
  rpIdFixed: boolean;
  allowedOrigins: string[];
}

function ruledOut(narrow: string, parent: string): string {
  const sibling = narrow === `auth.${parent}` ? `app.${parent}` : `auth.${parent}`;
  return `Under ${narrow}, passkeys will never work on ${parent} or on its other subdomains, such as ${sibling}.`;
}

/** What to tell somebody who gave origins and no RP ID. */
export function suggestRpId(origins: string[]): string | undefined {
  const hosts = hostsOf(origins);
  const host = hosts.find((each) => each !== 'localhost') ?? hosts[0];
  if (host === undefined) return undefined;

  const parent = widestRpId(host);
  return [
    'Choose an RP ID. Passkeys are bound to it for ever, and work on that domain and its subdomains.',
    `Suggested: --rp-id ${parent}`,
    ...(parent === host ? [] : [`Narrower: --rp-id ${host}. ${ruledOut(host, parent)}`]),
  ].join('\n');
}

export function rpIdAdvice({ rpId, rpIdFixed, allowedOrigins }: Application): string[] {
  const parent = widestRpId(rpId);
  const advice: string[] = [];
  if (parent !== rpId && !rpIdFixed) {
    advice.push(
      `${ruledOut(rpId, parent)} Until the first passkey is made, you can widen it with ` +
        `\`mellon app update <application> --rp-id ${parent}\`.`,
    );
  }
  return [...advice, ...refusedOriginsAdvice({ rpId, allowedOrigins })];
}
