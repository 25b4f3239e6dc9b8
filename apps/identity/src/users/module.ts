import { Module } from '@nestjs/common';
import { TenancyModule } from '../tenancy/module.js';
import { Accounts } from './accounts/accounts.js';
import { AddressUndo } from './addresses/undo.js';
import { undoLinkReaction } from './addresses/voiding.js';
import { Approvals } from './approvals/approvals.js';
import { approvalReaction } from './approvals/voiding.js';
import { UserClaimsController } from './assignments/claims.controller.js';
import { RolesController } from './assignments/role-definitions.controller.js';
import { RoleSets } from './assignments/role-sets.js';
import { UserRolesController } from './assignments/roles.controller.js';
import { Codes } from './codes/codes.js';
import { CodeDigits } from './codes/digits.js';
import { MailAllowance } from './codes/mail-allowance.js';
import { codeReaction } from './codes/voiding.js';
import { AdminCompaniesController } from './companies/admin.controller.js';
import { BackendCompaniesController } from './companies/backend.controller.js';
import { CompanyClearing } from './companies/clearing.js';
import { Companies } from './companies/companies.js';
import { CompanyInvitations } from './company-invitations/invitations.js';
import { DirectoriesController } from './directories/controller.js';
import { Directories } from './directories/directories.js';
import { DirectoryGroups } from './directories/directory-groups.js';
import { directoryReaction, DirectoryUsers } from './directories/directory-users.js';
import { DirectoryLog } from './directories/request-log.js';
import { AdminFactorsController } from './factors/admin.controller.js';
import { Authenticators } from './factors/authenticators.js';
import { NewRecoveryCodes } from './factors/new-recovery-codes.js';
import { GroupsController } from './groups/controller.js';
import { Groups } from './groups/groups.js';
import { AdminIdentitiesController } from './identities/admin.controller.js';
import { Identities } from './identities/identities.js';
import { Guesses } from './lockout/guesses.js';
import { MailController } from './mail/controller.js';
import { AdminUsersController } from './management/admin.controller.js';
import { UsersController } from './management/controller.js';
import { MemberDirectory } from './memberships/directory.js';
import { membershipReaction, Memberships } from './memberships/memberships.js';
import { AdminPasskeysController } from './passkeys/admin.controller.js';
import { BackendPasskeysController } from './passkeys/backend.controller.js';
import { PasskeyRevocation } from './passkeys/revocation.js';
import { AdminPasswordsController } from './passwords/admin.controller.js';
import { NewPasswords } from './passwords/new-passwords.js';
import { RefusalPace } from './passwords/refusal-pace.js';
import { PendingSignUps } from './sign-ups/pending-sign-ups.js';
import { TicketIssuer } from './tickets/issuer.js';
import { ticketReaction } from './tickets/voiding.js';
import { UserDirectory } from './user/directory.js';
import { LastWayIn } from './ways-in/last-way-in.js';

const exported = [
  Accounts,
  AddressUndo,
  Approvals,
  Authenticators,
  CodeDigits,
  Codes,
  Companies,
  CompanyInvitations,
  Directories,
  DirectoryGroups,
  DirectoryLog,
  DirectoryUsers,
  Groups,
  Guesses,
  Identities,
  LastWayIn,
  MailAllowance,
  MemberDirectory,
  Memberships,
  NewPasswords,
  NewRecoveryCodes,
  PasskeyRevocation,
  PendingSignUps,
  RefusalPace,
  RoleSets,
  TicketIssuer,
  UserDirectory,
];

export const userReactions = [
  approvalReaction,
  codeReaction,
  directoryReaction,
  membershipReaction,
  ticketReaction,
  undoLinkReaction,
];

/** Users with their credentials, role assignments, memberships, groups, codes and tickets. It knows no session. */
@Module({
  imports: [TenancyModule],
  controllers: [
    AdminCompaniesController,
    AdminFactorsController,
    AdminIdentitiesController,
    AdminPasskeysController,
    AdminPasswordsController,
    AdminUsersController,
    BackendCompaniesController,
    BackendPasskeysController,
    DirectoriesController,
    GroupsController,
    MailController,
    RolesController,
    UserClaimsController,
    UserRolesController,
    UsersController,
  ],
  providers: [...exported, CompanyClearing],
  exports: [TenancyModule, ...exported],
})
export class UsersModule {
  constructor(accounts: Accounts) {
    accounts.addReactions(...userReactions);
  }
}
