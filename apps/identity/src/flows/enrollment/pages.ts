import { contextHash, isRefusal, isServedTo, isUuid } from '@mellon/contracts';
import { EventStore } from '@mellon/event-store';
import { builtInLocales, Theme } from '@mellon/theme';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { consoleUrlIn, IdentitySettings } from '../../kernel/settings.js';
import { formText, type RelayedRequest } from '../../protocols/relay/request.js';
import { TicketRedemption } from '../../sign-in/enrollment/redemption.js';
import type { Application } from '../../tenancy/applications/state.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { Brands, type Brand } from '../../tenancy/organizations/brands.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import type { Answer, RootRoutes } from '../hosting/answer.js';
import { Renderer } from '../hosting/renderer.js';

const ticketForm = z.object({ ticket_id: formText, context_hash: contextHash });

/** The pages that redeem a ticket and approve another device's request. Their scripts call `/v1`. */
@Injectable()
export class DevicePages {
  readonly routes: RootRoutes = {
    'GET /enroll': (request) => this.#show('enroll', request),
    'POST /enroll/ticket': (request) => this.#describeTicket(request),
    'GET /approve': (request) => this.#show('approve', request),
  };

  constructor(
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
    private readonly brands: Brands,
    private readonly redemption: TicketRedemption,
    private readonly renderer: Renderer,
    private readonly theme: Theme,
    private readonly settings: IdentitySettings,
  ) {}

  /** `app` chooses the branding and the way onward, and nothing else. */
  async #show(page: 'enroll' | 'approve', request: RelayedRequest): Promise<Answer> {
    const id = request.query.get('app') ?? '';
    const application = isUuid(id) ? await this.#applicationFor(request, id) : undefined;
    const organization = application && (await this.#brandOf(application));
    const locale = this.renderer.localeFor(Object.assign(request, { organization }));

    const phrases = Object.keys(builtInLocales.en ?? {})
      .filter((key) => key.startsWith(`${page}.`) || key.startsWith('device-page.'))
      .map((key) => [key, this.theme.say(locale, key)]);
    const next =
      application && organization
        ? this.#wayOnward(application, organization)
        : { url: '/', label: 'action.home' };
    return { page, data: { phrases: JSON.stringify(Object.fromEntries(phrases)), next } };
  }

  async #applicationFor({ context }: RelayedRequest, id: string): Promise<Application | undefined> {
    const { state } = await this.store.load(applicationStream, id);
    return isServedTo(context.client, state?.organizationId) ? state : undefined;
  }

  async #brandOf({ organizationId }: Application): Promise<Brand | undefined> {
    const organization = await this.organizations.find(organizationId);
    return organization && this.brands.findPublic(organization.slug);
  }

  #wayOnward({ createdBy, allowedOrigins, name }: Application, { slug }: Brand): object {
    if (createdBy === 'mellon')
      return { url: `${consoleUrlIn(this.settings)}?org=${slug}`, label: 'onboarding.console' };
    const site = allowedOrigins.find((origin) => origin.startsWith('https:')) ?? allowedOrigins[0];
    return site
      ? { url: site, label: 'action.open_application', application: name }
      : { url: `/${slug}/account`, label: 'action.account' };
  }

  /**
   * Unlike `/v1/enrollment/describe`, it also describes a ticket that no longer works, and says whether the asking
   * tab spent it. It spends and binds nothing.
   */
  async #describeTicket(request: RelayedRequest): Promise<Answer> {
    const { ticket_id: secret, context_hash: context } = request.form(ticketForm);
    const ticket = await this.redemption.load(secret);
    const application = ticket && (await this.#applicationFor(request, ticket.applicationId));
    if (!ticket || !application) return { json: { state: 'ticket_not_found' } };

    const state = (await this.redemption.wasSpentIn(ticket, context))
      ? 'spent_here'
      : await this.redemption.find(secret).then(
          () => 'live',
          (error: unknown) => {
            if (isRefusal(error)) return error.code;
            throw error;
          },
        );
    const { id, publishableKey, name, rpId } = application;
    const { purpose, redirectUrl } = ticket;
    return { json: { state, purpose, redirectUrl, application: { id, publishableKey, name, rpId } } };
  }
}
