import {
  AppsRegular,
  ArrowDownloadRegular,
  ArrowUploadRegular,
  BriefcaseRegular,
  BuildingMultipleRegular,
  DataTrendingRegular,
  DesktopRegular,
  HistoryRegular,
  KeyRegular,
  OptionsRegular,
  PaintBrushRegular,
  PeopleRegular,
  PeopleSyncRegular,
  PeopleTeamRegular,
  PlugConnectedRegular,
  SettingsRegular,
  ShieldPersonRegular,
} from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { AccessScreen } from '../access/screen';
import type { Operation } from '../api/client';
import { ApplicationsScreen } from '../applications/list';
import { AuditScreen } from '../audit/screen';
import { CompaniesScreen } from '../companies/list';
import { ConnectionsScreen } from '../connections/screen';
import { DirectoriesScreen } from '../directories/list';
import { GroupsScreen } from '../groups/list';
import { BrandingScreen } from '../organizations/branding';
import { OrganizationsScreen } from '../organizations/list';
import { OrganizationSettingsScreen } from '../organizations/settings';
import { OverviewScreen } from '../overview/screen';
import { ConfigScreen } from '../server/config';
import { SigningKeysScreen } from '../server/signing-keys';
import { SessionsScreen } from '../sessions/screen';
import { ExportScreen } from '../transfer/export';
import { ImportScreen } from '../transfer/import';
import { UsersScreen } from '../users/list';

export interface Section {
  path: string;
  label: string;
  icon: ReactNode;
  /** It is offered to whoever may call this. */
  needs: Operation;
  screen: ReactNode;
}

const section = (
  path: string,
  label: string,
  icon: ReactNode,
  needs: Operation,
  screen: ReactNode,
): Section => ({ path, label, icon, needs, screen });

const overview = section(
  'overview',
  'Overview',
  <DataTrendingRegular />,
  'overviewStats',
  <OverviewScreen />,
);
const audit = section('audit', 'Audit', <HistoryRegular />, 'listAudit', <AuditScreen />);
const access = section(
  'access',
  'Administrators',
  <ShieldPersonRegular />,
  'listAdministrators',
  <AccessScreen />,
);
const importing = section(
  'import',
  'Import',
  <ArrowUploadRegular />,
  'importProvisioningFile',
  <ImportScreen />,
);

export const serverSections = [
  overview,
  section('organizations', 'Organizations', <BuildingMultipleRegular />, 'whoAmI', <OrganizationsScreen />),
  audit,
  access,
  section('keys', 'Signing keys', <KeyRegular />, 'listSigningKeys', <SigningKeysScreen />),
  section('config', 'Configuration', <OptionsRegular />, 'listConfig', <ConfigScreen />),
  importing,
];

export const organizationSections = [
  overview,
  section('applications', 'Applications', <AppsRegular />, 'listApplications', <ApplicationsScreen />),
  section('users', 'Users', <PeopleRegular />, 'listOrganizationUsers', <UsersScreen />),
  section('companies', 'Companies', <BriefcaseRegular />, 'listCompanies', <CompaniesScreen />),
  section('groups', 'Groups', <PeopleTeamRegular />, 'listGroups', <GroupsScreen />),
  section('sessions', 'Sessions', <DesktopRegular />, 'listSessions', <SessionsScreen />),
  audit,
  section('connections', 'Connections', <PlugConnectedRegular />, 'listConnections', <ConnectionsScreen />),
  section('directories', 'Directories', <PeopleSyncRegular />, 'listDirectories', <DirectoriesScreen />),
  section('branding', 'Branding', <PaintBrushRegular />, 'getBranding', <BrandingScreen />),
  section('settings', 'Settings', <SettingsRegular />, 'getOrganization', <OrganizationSettingsScreen />),
  access,
  importing,
  section('export', 'Export', <ArrowDownloadRegular />, 'exportUsers', <ExportScreen />),
];
