import { accountCalls, routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Handles, Peers } from '@mellon/service';
import { Theme } from '@mellon/theme';
import { Controller } from '@nestjs/common';
import { renderMail } from './render.js';

@Controller()
export class PreviewController {
  constructor(
    private readonly peers: Peers,
    private readonly theme: Theme,
  ) {}

  @Handles(routes.previewInvitation)
  async preview(
    { orgId, locale, personalMessage }: Input<'previewInvitation'>,
    context: AdminContext,
  ): Output<'previewInvitation'> {
    const brand = await this.peers.call(
      accountCalls.describeBrand,
      { organizationId: orgId, confinedTo: context.principal.confinedTo },
      context,
    );
    const facts = {
      ...brand,
      locales: [locale ?? null, ...brand.locales],
      message: personalMessage,
      link: 'https://example.com/invitation',
    };
    const { subject, text, html } = renderMail(this.theme, 'invitation', facts);
    return { data: { subject, text, html } };
  }
}
