import type { FactoryProvider, Provider, Type } from '@nestjs/common';
import { ConsolePages } from '../console/pages.js';
import { InvitationPages } from '../invitations/pages.js';
import { TokenEndpoint } from '../keys/token-endpoint.js';
import { FactorPages } from '../login/factor.pages.js';
import { LoginMailPages } from '../login/mail.pages.js';
import { LoginPages } from '../login/pages.js';
import { AccountPages } from '../me/pages.js';
import { OidcEndpoints } from '../oidc/endpoints.js';
import { OnboardingPages } from '../onboarding/pages.js';
import { ResetPages } from '../passwords/reset.pages.js';
import { Brands } from './brands.js';
import { Site, SiteMap } from './site.js';

const underIssuer: Type<SiteMap['underIssuer'][number]>[] = [
  AccountPages,
  Brands,
  FactorPages,
  InvitationPages,
  LoginMailPages,
  LoginPages,
  OidcEndpoints,
  ResetPages,
];
const atRoot: Type<SiteMap['atRoot'][number]>[] = [ConsolePages, OnboardingPages, TokenEndpoint];

const siteMap: FactoryProvider = {
  provide: SiteMap,
  inject: [...underIssuer, ...atRoot],
  useFactory: (...all: never[]): SiteMap => ({
    underIssuer: all.slice(0, underIssuer.length),
    atRoot: all.slice(underIssuer.length),
  }),
};

export const siteProviders: Provider[] = [...underIssuer, ...atRoot, siteMap, Site];
