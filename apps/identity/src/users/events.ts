/** How the user came to exist. One who signed up alone has proved nothing about the id they chose. */
export type UserOrigin = 'self_registered';

export interface PasskeyFacts {
  passkeyId: string;
  rpId: string;
  credentialId: string;
  publicKey: string;
  userHandle: string;
  aaguid: string;
  transports: string[];
}

export type UserEvent =
  | {
      type: 'user.created';
      data: { organizationId: string; origin: UserOrigin };
      personal?: { externalId: string };
    }
  | { type: 'user.passkey_added'; data: PasskeyFacts };
