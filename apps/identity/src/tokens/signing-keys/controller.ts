import {
  adminSigningKey,
  routes,
  type AdminContext,
  type Input,
  type Output,
  type SigningAlgorithm,
} from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Connections } from '../../tenancy/connections/connections.js';
import { HookSecrets } from '../../tenancy/hooks/secrets.js';
import { Authenticators } from '../../users/factors/authenticators.js';
import { SamlSigningKeys } from '../saml-keys/saml-keys.js';
import { KeyCustody, type KeyDecision } from './key-custody.js';
import { publishKey, revokeKey, rotate, standingsAt, type KeyStanding } from './key-set.js';
import { SigningKeys } from './signing-keys.js';

const one = (key: KeyStanding | undefined): Awaited<Output<'generateSigningKey'>> => ({
  data: adminSigningKey.parse(existing(key)),
});

const activeAmong = (keys: KeyStanding[]): KeyStanding | undefined =>
  keys.find(({ status }) => status === 'active');

@Controller()
export class SigningKeysController {
  constructor(
    private readonly keys: SigningKeys,
    private readonly custody: KeyCustody,
    private readonly samlSigningKeys: SamlSigningKeys,
    private readonly authenticators: Authenticators,
    private readonly connections: Connections,
    private readonly hookSecrets: HookSecrets,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.getJwks)
  async jwks(): Output<'getJwks'> {
    return (await this.keys.current()).jwks;
  }

  @Handles(routes.listSigningKeys)
  async list(): Output<'listSigningKeys'> {
    return {
      data: standingsAt(await this.custody.keys(), this.clock.timestamp())
        .reverse()
        .map((key) => one(key).data),
    };
  }

  @Handles(routes.generateSigningKey)
  async generate(
    { algorithm }: Input<'generateSigningKey'>,
    context: AdminContext,
  ): Output<'generateSigningKey'> {
    return one((await this.#decide(publishKey, context, algorithm)).at(-1));
  }

  @Handles(routes.rotateSigningKey)
  async rotate(
    { algorithm, now: atOnce }: Input<'rotateSigningKey'>,
    context: AdminContext,
  ): Output<'rotateSigningKey'> {
    const keys = await this.#decide(
      (current, fresh, now) => rotate(current, fresh, { atOnce, algorithm }, now),
      context,
      algorithm,
    );
    return one(
      keys.find(({ status, activatedAt }) => status === 'published' && activatedAt) ?? activeAmong(keys),
    );
  }

  @Handles(routes.revokeSigningKey)
  async revoke({ kid }: Input<'revokeSigningKey'>, context: AdminContext): Output<'revokeSigningKey'> {
    return one(
      activeAmong(await this.#decide((keys, fresh, now) => revokeKey(keys, kid, fresh, now), context)),
    );
  }

  @Handles(routes.reencryptSigningKeys)
  async reencrypt(_: Input<'reencryptSigningKeys'>, context: AdminContext): Output<'reencryptSigningKeys'> {
    const secrets =
      (await this.samlSigningKeys.reencrypt()) +
      (await this.authenticators.reencrypt()) +
      (await this.connections.reencrypt()) +
      (await this.hookSecrets.reencrypt());
    return { data: { reencrypted: secrets + (await this.custody.reencrypt(context)) } };
  }

  async #decide(
    decide: KeyDecision,
    context: AdminContext,
    algorithm?: SigningAlgorithm,
  ): Promise<KeyStanding[]> {
    const keys = await this.custody.decide(decide, context, algorithm);
    await this.keys.reload();
    return keys;
  }
}
