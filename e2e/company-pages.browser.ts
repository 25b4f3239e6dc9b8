import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { builtInLocales } from '@mellon/theme';
import { newAddress } from './support/accounts.js';
import { useBrowser, useClientSite } from './support/browser.js';
import { b2bTenant } from './support/companies.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { linkIn, password } from './support/oidc.js';

const browser = useBrowser();
const site = useClientSite();
const mellon = useMellon(withoutKafka);

const marked = `<img src=x> "Müller" & <b>Sons</b>`;
const settings = {
  name: 'Ledger',
  companyRequired: true,
  companyCreationEnabled: true,
  companyCreatorRoles: ['owner', 'viewer'],
};

describe.each([
  ['en', 1100],
  ['es', 360],
])('in %s, %i pixels wide', (locale, width) => {
  const words = builtInLocales[locale];

  async function scene() {
    const acme = await b2bTenant(mellon, {
      settings,
      organization: { branding: { companyName: 'Acme' }, defaultLocale: locale },
    });
    const client = await acme.addClient({ clientName: 'Ledger', redirectUris: [site.callback] });
    const device = await browser.newDevice({ locale, viewport: { width, height: 720 } });
    const { page } = device;
    page.setDefaultTimeout(10_000);
    const named = (role, key) => page.getByRole(role, { name: words[key], exact: true });
    const sees = (key) =>
      device.sees(
        words[key]
          .split(/{\w+}/)
          .sort((a, b) => b.length - a.length)[0]
          .trim(),
      );

    /** Each page is checked at both widths, and must not have taken a name for markup. */
    async function looks(name, key) {
      await sees(key);
      await page.waitForLoadState();
      expect(await page.locator('main img, main b').count()).toBe(0);
      for (const each of [1460 - width, width]) {
        await page.setViewportSize({ width: each, height: 720 });
        await expectAccessible(page, `company-${name}-${locale}-${each}`);
        expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(each);
      }
    }

    async function signIn({ email }) {
      await page.getByLabel(words['field.email']).fill(email);
      const field = page.getByLabel(words['field.password'], { exact: true });
      await page.waitForLoadState();
      if (await field.isHidden()) await page.locator('summary').click();
      await field.fill(password);
      await field.press('Enter');
      await named('link', 'offer.skip').click();
    }

    /** Resolves to the function that waits for the client's claims. */
    async function begin(parameters = {}) {
      const { url, redeem } = await client.request(parameters);
      await page.goto(url.href);
      return async () => {
        await page.waitForURL(/callback/);
        return (await redeem(page.url())).claims();
      };
    }

    const companies = async () => (await acme.app.backend(routes.listBackendCompanies, {})).companies;
    return Object.assign(device, { acme, named, looks, says: sees, signIn, begin, companies });
  }

  it('a user creates one company however often they click, and later chooses among several', async () => {
    await using device = await scene();
    const { acme, page, named, looks } = device;
    const ana = await acme.addPerson();
    let returned = await device.begin();
    await device.signIn(ana);
    await looks('first', 'choose-company.first_title');
    await page.getByLabel(words['companies.name']).fill(' ');
    await named('button', 'companies.create').click();
    await looks('first-refused', 'problem.company_name');
    await page.reload();
    await page.getByLabel(words['companies.name']).fill(marked);
    await named('button', 'companies.create').dblclick();
    expect((await returned()).roles).toEqual(['owner', 'viewer']);
    await page.goBack();
    await page.locator('.page-message').waitFor();
    expect(await device.companies()).toMatchObject([{ name: marked }]);

    await (
      await acme.addCompany('globex', { name: `Globex ${'Intercontinental'.repeat(3)}` })
    ).put(ana, ['editor']);
    await page.context().clearCookies();
    returned = await device.begin();
    await device.signIn(ana);
    await looks('chooser', 'choose-company.title');
    await page.reload();
    await named('button', 'companies.create').waitFor();
    expect(await page.getByRole('button', { name: marked }).count()).toBe(1);
    await page.getByRole('button', { name: 'Globex' }).dblclick();
    expect(await returned()).toMatchObject({ company: { slug: 'globex' }, roles: ['editor'] });

    for (let count = 10; count < 30; count++) await (await acme.addCompany(`shop-${count}`)).put(ana);
    await page.context().clearCookies();
    returned = await device.begin();
    await device.signIn(ana);
    await page.getByRole('searchbox').fill('shop-29');
    await named('button', 'companies.search').click();
    await page.waitForURL(/search=/);
    await looks('search', 'choose-company.title');
    await device.click('SHOP-29');
    expect((await returned()).company.slug).toBe('shop-29');

    await acme.addCompany('initech');
    await device.begin({ company: 'initech' });
    await looks('no-member', 'no-access.company');
    expect(device.problems).toEqual([]);
  }, 120_000);

  it('an administrator creates a company, invites, changes and removes a member, reads the trail and leaves', async () => {
    await using device = await scene();
    const { acme, page, named, looks } = device;
    const [ana, bob, email] = [
      await acme.addPerson(),
      await acme.addPerson(),
      newAddress('subsidiary.example.com'),
    ];
    await (await acme.addCompany('globex')).put(ana, ['editor']);
    await page.goto(`${acme.issuer}/account`);
    await device.signIn(ana);
    await named('link', 'companies.open').click();
    await page.getByLabel(words['companies.name']).fill(marked);
    await named('button', 'companies.create').dblclick();
    await device.says('company.members');
    await page.reload();
    await page.goBack();
    await page.reload();
    await looks('list', 'companies.title');
    const [, { slug: company }, ...more] = await device.companies();
    expect(more).toEqual([]);

    await acme.app.backend(routes.putBackendMember, { company, user: bob.userId, roles: ['editor'] });
    await named('link', 'companies.manage').click();
    await page.getByLabel(words['field.email']).fill(bob.email);
    await page.getByLabel('viewer').check();
    await named('button', 'company.send').click();
    await looks('refused', 'problem.already_member');
    expect(await page.getByLabel('viewer').isChecked()).toBe(true);
    await page.reload();
    await page.getByLabel(words['field.email']).fill(email);
    await page.getByLabel('viewer').check();
    await named('button', 'company.send').dblclick();
    await looks('invited', 'company.invited');
    await page.reload();
    await page.goBack();
    await page.goForward();
    await named('button', 'company.resend').dblclick();
    await mellon.mail.received(email, 1);
    await page.waitForLoadState();
    await named('button', 'company.revoke').dblclick();
    await named('heading', 'company.invitations').waitFor({ state: 'detached' });

    await page.getByRole('link', { name: bob.email }).click();
    await page.getByLabel('viewer').check();
    await looks('member', 'company-member.others');
    await named('button', 'action.save').dblclick();
    await device.sees('editor, viewer');
    await page.getByRole('link', { name: ana.email }).click();
    await named('button', 'company-member.remove').click();
    await looks('last', 'problem.last_administrator');
    await named('link', 'action.back').click();
    await page.getByRole('link', { name: bob.email }).click();
    await named('button', 'company-member.remove').dblclick();
    await device.says('company.removed');

    await named('link', 'company-trail.title').click();
    await looks('trail', 'company-trail.company.created');
    const sent = words['company-trail.company.invitation_sent'].replace('{who}', email);
    // The first, and the one that was sent again.
    expect([await page.getByText(sent).count(), mellon.mail.to(email).length]).toEqual([2, 2]);

    await page.goto(`${acme.issuer}/account/companies`);
    const leave = (name) => page.getByRole('listitem').filter({ hasText: name }).getByRole('button').click();
    await leave(marked);
    await looks('leave', 'leave-company.lead');
    await named('link', 'action.back').click();
    await leave('GLOBEX');
    await device.says('leave-company.title');
    await named('button', 'companies.leave').dblclick();
    await device.says('company.left');
    expect(await page.getByRole('listitem').count()).toBe(1);
    expect(device.problems).toEqual([]);
  }, 120_000);

  it('a newcomer and a user each read their invitation and accept it once', async () => {
    await using device = await scene();
    const { acme, page, named, looks } = device;
    const globex = await acme.addCompany('globex', { name: marked });
    const invite = async (email) => {
      await acme.app.backend(routes.inviteBackendMember, { company: 'globex', email, roles: ['viewer'] });
      return mellon.mail.received(email);
    };
    await acme.admin(routes.updateOrganization, { termsUrl: 'https://acme.example/terms' });

    const email = newAddress();
    const mail = await invite(email);
    const reader = await page.context().newPage();
    await reader.setContent(mail.html);
    await expectAccessible(reader, `mail-company-invitation-${locale}`);
    const lead = words['mail.company_invitation.lead']
      .replace('{company}', marked)
      .replace('{application}', 'Ledger');
    expect(await reader.locator('body').innerText()).toContain(lead);
    await reader.close();

    await page.goto(linkIn(mail));
    await looks('join-new', 'join.new');
    await page.getByRole('checkbox').check();
    await named('button', 'join.accept').dblclick();
    await page.waitForURL(/invitation/);
    await looks('join-way', 'action.add_passkey');
    await page.reload();
    await page.goBack();
    await page.goto(linkIn(mail));
    await named('button', 'action.add_passkey').waitFor();

    const bob = await acme.addPerson();
    await page.goto(linkIn(await invite(bob.email)));
    await looks('join', 'join.title');
    await device.sees(marked);
    await named('button', 'join.accept').dblclick();
    await looks('joined', 'message.company_joined.title');
    await page.reload();
    await device.says('message.company_joined.title');
    expect((await globex.call(routes.listMembers)).map((each) => each.email).sort()).toEqual(
      [email, bob.email].sort(),
    );

    await page.goto(`${acme.issuer}/join?token=none`);
    await looks('join-dead', 'message.invitation_dead.title');
    expect(device.problems).toEqual([]);
  }, 120_000);
});
