/**
 * Triggers renew it in every transaction that changes an organization, or one of its applications, APIs or connections,
 * or a client that an administrator has made. What was read from those is right for as long as the version stays.
 */
export type SettingsVersion = string | null;

export const settingsVersionOf = (organizationId: string): string =>
  `(select version from identity.settings_versions where organization_id = ${organizationId}) as "settingsVersion"`;
