/**
 * Triggers renew it in every transaction that changes an organization, or one of its applications, APIs, clients,
 * client secrets or connections. What was read from those at one version is right for as long as that is the current one.
 */
export type SettingsVersion = string | null;

export const settingsVersionOf = (organizationId: string): string =>
  `(select version from identity.settings_versions where organization_id = ${organizationId}) as "settingsVersion"`;
