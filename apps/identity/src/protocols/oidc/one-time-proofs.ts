import { clientSigningAlgorithms } from '@mellon/contracts';
import { digestOf, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { calculateJwkThumbprint, EmbeddedJWK, jwtVerify } from 'jose';

// As the library allows at the token endpoint.
const proofSeconds = 300;

interface Presented {
  proof: unknown;
  method: string;
  url: string;
  token: string;
}

/** Proofs that a client makes for one use: its assertions, and DPoP proofs (RFC 9449). */
@Injectable()
export class OneTimeProofs {
  constructor(private readonly store: ShortLivedStore) {}

  /** The library would look and then save, so that two copies of a proof could both pass. Here one step does both. */
  async isFirstUse(organizationId: string, maker: string, jti: string, expiresAt: number): Promise<boolean> {
    const key = `oidc:${organizationId}:proof:${digestOf(`${maker} ${jti}`)}`;
    return (
      (await this.store.tally(key, Math.ceil(Math.max(expiresAt * 1000 - Date.now(), 1000)))).count === 1
    );
  }

  /** Whether the request that shows a bound token was signed with the key of this thumbprint. */
  async provesKey(
    organizationId: string,
    thumbprint: string,
    { proof, method, url, token }: Presented,
  ): Promise<boolean> {
    const verified = await jwtVerify(String(proof), EmbeddedJWK, {
      typ: 'dpop+jwt',
      algorithms: [...clientSigningAlgorithms],
      maxTokenAge: 0,
      clockTolerance: proofSeconds,
    }).catch(() => undefined);
    if (!verified?.protectedHeader.jwk) return false;

    const { jti, htm, htu, ath, iat = 0 } = verified.payload;
    return (
      typeof jti === 'string' &&
      htm === method &&
      typeof htu === 'string' &&
      URL.parse(htu)?.href.replace(/[?#].*/, '') === url &&
      ath === digestOf(token) &&
      (await calculateJwkThumbprint(verified.protectedHeader.jwk)) === thumbprint &&
      this.isFirstUse(organizationId, thumbprint, jti, iat + proofSeconds + 1)
    );
  }
}
