import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { newAddress } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { b2bTenant } from './support/companies.js';
import { openConsole } from './support/console.js';
import { useDns } from './support/enterprise.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const zone = useDns();

it('takes a company from its creation to its deletion, with members, groups and a provider', async () => {
  const { orgId, app, admin: api, addUser, signInTo } = await b2bTenant(mellon);
  const user = await addUser();
  await using admin = await openConsole(mellon, browser, orgId, ['super-admin']);
  const { page, panel, row } = admin;
  const stored = (route, input = {}) => api(route, { companyId: 'globex', ...input });
  const name = '<b>Globex</b>';

  await admin.follow('Companies');
  await admin.sees('This organization has no company.');
  await admin.act('Create company', { Name: name, Slug: 'globex' });
  await admin.act('Add member', { User: user.email, owner: true });
  await panel('Members').getByRole('button', { name: 'Edit' }).click();
  await admin.fill(admin.dialog, { viewer: true, Administrator: true });
  await expectAccessible(page, 'console-company-member');
  await admin.dialog.getByRole('button', { name: 'Save' }).click();
  await row('owner, viewer').waitFor();
  expect(await stored(routes.getMember, { userId: user.userId })).toMatchObject({ admin: true });

  const invited = newAddress();
  await admin.act('Invite', { 'E-mail': invited, editor: true });
  await mellon.mail.received(invited, 0);
  await admin.click('Resend');
  await mellon.mail.received(invited, 1);
  await admin.act('Add a domain', { Domain: 'globex.example' });
  const [{ recordName, recordValue }] = (await stored(routes.getCompany)).domains;
  zone.set(recordName, [[recordValue]]);
  await admin.click('Verify');
  await panel('Domains').getByText('Verified', { exact: true }).waitFor();
  await admin.act('Edit', { viewer: true }, { within: panel('Joining'), confirm: 'Save' });
  await panel('Joining').getByText('viewer').waitFor();
  expect(await admin.save('Settings of the company', { 'Second factor': { value: 'encouraged' } })).toBe(200);
  await admin.act(
    'Connect Google',
    { 'Client id': 'a', 'Client secret': 'b', 'Workspace domains': 'globex.example' },
    { shows: true },
  );

  await admin.act('Create group', { Name: 'Finance', editor: true });
  await page.getByRole('heading', { name: 'Finance', level: 1 }).waitFor();
  await admin.act('Add member', { User: user.email });
  await row(user.email).waitFor();
  await expectAccessible(page, 'console-group');
  await signInTo('globex', user);
  await admin.follow(user.email);
  await panel('Companies').getByText('Finance').waitFor();
  await panel('Sessions').getByRole('link', { name }).waitFor();
  await expectAccessible(page, 'console-user-companies');
  await admin.follow(name);
  await panel('Audit trail').getByText('Group member added').waitFor();
  await expectAccessible(page, 'console-company');

  await admin.follow('Google');
  await panel('Provider').getByRole('link', { name }).waitFor();
  await admin.act('Delete');
  await admin.sees('This company has no connection.');
  await admin.act('Revoke');
  await admin.act('Remove', {}, { within: panel('Members') });
  expect([await stored(routes.listMembers), await stored(routes.listCompanyInvitations)]).toEqual([[], []]);

  await admin.follow('Companies');
  await row('globex.example').waitFor();
  await expectAccessible(page, 'console-companies');
  await admin.fill(page, { Search: 'initech' });
  await admin.sees('No company matches.');
  await admin.go(`/organizations/${orgId}/companies/globex`);
  await admin.act('Delete', { Type: 'globex' });
  await admin.sees('This organization has no company.');

  await admin.follow('Groups');
  await admin.act('Create group', { Name: 'Staff' });
  await admin.act('Edit', { staff: true }, { confirm: 'Save' });
  expect(await api(routes.listGroups)).toMatchObject([{ companyId: null, roles: [{ slug: 'staff' }] }]);
  await admin.act('Delete');
  await admin.sees('This organization has no group.');

  await admin.go(`/organizations/${orgId}/applications/${app.id}/settings`);
  await admin.save('Companies', { 'Every session': true, 'Let users': true, 'Roles that': 'owner' });
  expect(await api(routes.getApplication)).toMatchObject({
    companyRequired: true,
    companyCreationEnabled: true,
    companyCreatorRoles: ['owner'],
  });
  expect(admin.problems).toEqual([]);
}, 120_000);

it('shows an auditor a company and a group, and offers no change', async () => {
  const { orgId, admin: api, addCompany, addUser } = await b2bTenant(mellon);
  const [company, user] = [await addCompany('globex'), await addUser()];
  await company.put(user, ['owner']);
  await company.call(routes.inviteToCompany, { email: newAddress() });
  await company.call(routes.addCompanyDomain, { domain: 'globex.example' });
  await api(routes.createGroup, { name: 'Staff' });
  await api(routes.addGroupMember, { groupId: 'staff', userId: user.userId });
  await using auditor = await openConsole(mellon, browser, orgId, ['auditor']);
  for (const path of ['companies/globex', 'groups/staff']) {
    await auditor.go(`/organizations/${orgId}/${path}`);
    await auditor.panel('Members').getByText(user.email).waitFor();
    expect((await auditor.page.locator('.page button').allTextContents()).filter(Boolean)).toEqual([]);
  }
  expect(auditor.problems).toEqual([]);
});
