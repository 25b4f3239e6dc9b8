/** What a token exchange (RFC 8693) calls the tokens that it takes and gives. */
export const tokenTypes = {
  access: 'urn:ietf:params:oauth:token-type:access_token',
  jwt: 'urn:ietf:params:oauth:token-type:jwt',
  impersonation: 'urn:mellon:token-type:impersonation',
} as const;
