import { asObject, type Claims, type Reading, type Wishes } from './provider.js';

export const standardScopes = ['openid', 'email', 'profile'];

export const standardParameters = ({
  loginHint,
  forcesLogin,
}: Wishes): Record<string, string | undefined> => ({
  login_hint: loginHint,
  prompt: forcesLogin ? 'login' : undefined,
});

/** OpenID Connect Core, section 5.1. It trusts no address, since anybody who runs a provider can claim any. */
export function readStandardClaims(claims: Claims): Reading {
  const address = asObject(claims.address);
  return {
    subject: claims.sub,
    email: claims.email,
    isEmailTrusted: false,
    claims,
    profile: {
      // No rule splits every culture's names, so one that comes whole stays whole.
      givenName: claims.given_name ?? (claims.family_name ? undefined : claims.name),
      familyName: claims.family_name,
      middleName: claims.middle_name,
      nickname: claims.nickname,
      preferredUsername: claims.preferred_username,
      profileUrl: claims.profile,
      pictureUrl: claims.picture,
      websiteUrl: claims.website,
      gender: claims.gender,
      birthdate: claims.birthdate,
      zoneinfo: claims.zoneinfo,
      locale: claims.locale,
      phoneNumber: claims.phone_number,
      addressStreet: address.street_address,
      addressLocality: address.locality,
      addressRegion: address.region,
      addressPostalCode: address.postal_code,
      addressCountry: address.country,
    },
  };
}
