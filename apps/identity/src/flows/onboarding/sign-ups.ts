import { randomUUID, randomUUIDv7 } from 'node:crypto';
import { isUuid, MellonError } from '@mellon/contracts';
import { addSeconds, Clock, seconds, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';

export interface SignUpLink {
  id: string;
  /** The id that the organization will have, so that a link makes one at most. */
  organizationId: string;
  expiresAt: string;
  hasDetails: boolean;
  returnUrl?: string;
  refreshUrl?: string;
  companyName?: string;
  email?: string;
}

export type SignUpStatus = 'pending_data' | 'pending_passkey' | 'completed' | 'expired';

export const linkSeconds = 15 * seconds.minute;

const keyOf = (id: string): string => `onboarding:${id}`;

/** The links at which somebody may create an organization. */
@Injectable()
export class SignUpLinks {
  constructor(
    private readonly shortLived: ShortLivedStore,
    private readonly organizations: OrganizationDirectory,
    private readonly config: ServerConfig,
    private readonly clock: Clock,
  ) {}

  async checkEnabled(): Promise<void> {
    if ((await this.config.read()).onboarding_enabled === 'true') return;
    throw new MellonError('forbidden', 'Onboarding is off.', {
      hint: 'The operator can run `mellon config set onboarding_enabled true`.',
    });
  }

  async issue(options: Partial<SignUpLink>): Promise<SignUpLink> {
    const link = {
      ...options,
      id: randomUUID(),
      organizationId: randomUUIDv7(),
      hasDetails: false,
      expiresAt: addSeconds(this.clock.now(), linkSeconds).toISOString(),
    };
    await this.save(link);
    return link;
  }

  save(link: SignUpLink): Promise<void> {
    return this.shortLived.put(keyOf(link.id), JSON.stringify(link), seconds.day * 1000);
  }

  async find(id: string): Promise<[SignUpLink, SignUpStatus] | undefined> {
    const stored = isUuid(id) ? await this.shortLived.get(keyOf(id)) : undefined;
    if (stored === undefined) return undefined;
    const link = JSON.parse(stored) as SignUpLink;
    if (await this.organizations.find(link.organizationId)) return [link, 'completed'];
    return [
      link,
      link.expiresAt <= this.clock.timestamp()
        ? 'expired'
        : link.hasDetails
          ? 'pending_passkey'
          : 'pending_data',
    ];
  }

  async pending(id: string): Promise<SignUpLink> {
    await this.checkEnabled();
    const [link, status] = (await this.find(id)) ?? [];
    if (link && status?.startsWith('pending')) return link;
    throw new MellonError('not_found', 'The sign-up link has expired, or has been used.');
  }
}
