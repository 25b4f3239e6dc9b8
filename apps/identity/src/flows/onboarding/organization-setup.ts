import { randomBytes, randomUUIDv7 } from 'node:crypto';
import {
  applicationProfile,
  hasCode,
  operators,
  organizationSlug,
  slugFrom,
  type ApplicationProfile,
  type CallContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { change, EventStore, newStream, type Change } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { createApplication, issueSecretKey } from '../../tenancy/applications/decider.js';
import { createOwnApplication, HostedApplications } from '../../tenancy/applications/hosted.js';
import type { Application } from '../../tenancy/applications/state.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { createOrganization } from '../../tenancy/organizations/decider.js';
import { organizationStream } from '../../tenancy/organizations/stream.js';
import { generateKey, generatePublishableKey } from '../../tenancy/secrets/generate.js';
import { splitNewPasskey } from '../../users/passkeys/new-passkey.js';
import { createUser, passkeyAdded } from '../../users/user/decider.js';
import { userStream } from '../../users/user/stream.js';

/** Makes an organization, its first application and its administrator, in one append. */
@Injectable()
export class OrganizationSetup {
  constructor(
    private readonly store: EventStore,
    private readonly hosted: HostedApplications,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {}

  /** The settings for the administrator's passkey. They belong to an application that does not exist yet. */
  ceremonySettings(organizationId: string): ApplicationProfile {
    const { state } = this.#ownApplication(organizationId, organizationId);
    return applicationProfile.parse({
      ...state,
      publishClientDetails: false,
      allowedOrigins: [this.settings.MELLON_PUBLIC_URL],
    });
  }

  async create(
    organizationId: string,
    input: Input<'completeOnboarding'>,
    context: CallContext,
  ): Output<'completeOnboarding'> {
    const wanted = slugFrom(input.newcomer.company_name).slice(0, 60).replace(/-$/, '');
    const unlike = [wanted, randomBytes(4).toString('hex')].filter(Boolean).join('-');
    try {
      return await this.#append(
        organizationId,
        organizationSlug.safeParse(wanted).data ?? unlike,
        input,
        context,
      );
    } catch (error) {
      if (hasCode(error, 'slug_taken')) return this.#append(organizationId, unlike, input, context);
      throw error;
    }
  }

  async #append(
    organizationId: string,
    slug: string,
    { newcomer, passkey }: Input<'completeOnboarding'>,
    context: CallContext,
  ): Output<'completeOnboarding'> {
    const { company_name: name, email, origin } = newcomer;
    const now = this.clock.timestamp();
    const key = generateKey('secret-key');
    const own = this.#ownApplication(organizationId, randomUUIDv7());
    const { facts, usageRow } = splitNewPasskey(passkey, now);
    const site = {
      rpId: origin ? new URL(origin).hostname : this.hosted.host,
      allowedOrigins: origin ? [origin] : [],
    };
    const application = change(
      newStream(applicationStream, randomUUIDv7()),
      [
        ...createApplication({
          ...site,
          organizationId,
          name,
          slug: slug.startsWith(operators.slug) ? 'app' : slug,
          publishableKey: generatePublishableKey(),
          createdBy: 'tenant',
        }),
        ...issueSecretKey({ secretKeys: [] }, { id: key.id }, now),
      ],
      now,
    );
    const administrator = change(
      newStream(userStream, randomUUIDv7()),
      [
        ...createUser(
          { organizationId, origin: 'admin', userType: 'person', email, emailVerified: false },
          undefined,
        ),
        passkeyAdded(facts, { by: 'sign_up', applicationId: own.state.id }),
        { type: 'user.admin_roles_changed', data: { roles: ['super-admin'] } },
      ],
      now,
    );
    const organization = change(
      newStream(organizationStream, organizationId),
      createOrganization({ name, slug, contactEmail: email }),
      now,
    );
    await this.store.append([organization, own, application, administrator], context, {
      primaryRows: [key.digestRow, usageRow],
    });
    return {
      tenant_id: organizationId,
      organization_slug: slug,
      app_id: application.state.id,
      publishable_key: application.state.publishableKey,
      secret_key: key.plaintext,
    };
  }

  #ownApplication(organizationId: string, id: string): Change<Application> {
    return change(
      newStream(applicationStream, id),
      createOwnApplication(organizationId, this.hosted.host),
      this.clock.timestamp(),
    );
  }
}
