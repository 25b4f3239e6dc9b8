// An app for many companies. Mellon's hosted pages sign people up, create companies and manage their members.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createApi } from '@mellon/node';
import express from 'express';
import { auth } from 'express-openid-connect';
import Handlebars from 'handlebars';

const { MELLON_URL, MELLON_CLIENT_SECRET, PORT = 3300 } = process.env;
if (!MELLON_URL || !MELLON_CLIENT_SECRET)
  throw new Error('Set MELLON_URL, MELLON_CLIENT_SECRET and MELLON_SECRET_KEY.');

const issuer = `${MELLON_URL}/ledger`;
const authorizationParams = { response_type: 'code', scope: 'openid email' };
const api = createApi();
// Handlebars escapes what it fills in, which matters since users name their companies.
const page = Handlebars.compile(readFileSync(new URL('page.html', import.meta.url), 'utf8'));

// By the company's id, since the slug of a deleted company can be taken again.
const invoices = new Map();

async function companiesOf(user, cursor) {
  const { companies, next_cursor } = await api.listBackendMemberships({ user, limit: 100, cursor });
  return next_cursor ? [...companies, ...(await companiesOf(user, next_cursor))] : companies;
}

/** The ID token says how things stood at the sign-in. Somebody who has been removed since must choose again. */
async function inCompany(request, response, next) {
  const { sub, email, company, roles = [], permissions = [] } = request.oidc.user;
  const companies = await companiesOf(sub);
  const current = companies.find(({ company_id }) => company_id === company.id);
  if (!current) return response.oidc.login({ returnTo: '/' });
  const others = companies.filter((each) => each !== current);
  Object.assign(response.locals, { email, current, others, roles, permissions });
  next();
}

const app = express();
app.use(
  auth({
    issuerBaseURL: issuer,
    baseURL: `http://localhost:${PORT}`,
    clientID: 'ledger-web',
    clientSecret: MELLON_CLIENT_SECRET,
    // It encrypts the session's cookie. A real app keeps one that outlasts a restart.
    secret: randomBytes(32).toString('hex'),
    // Changed roles arrive with the next ID token, which Mellon gives without asking anything.
    session: { absoluteDuration: 15 * 60 },
    authorizationParams,
    idpLogout: true,
  }),
);

// A switch is one more authorization request. Mellon checks the membership, and asks for no new sign-in.
app.get('/switch/:company', ({ params: { company } }, response) =>
  response.oidc.login({ returnTo: '/', authorizationParams: { ...authorizationParams, company } }),
);

app.get('/', inCompany, (_request, response) => {
  const { current, permissions } = response.locals;
  response.send(
    page({
      ...response.locals,
      issuer,
      canRead: permissions.includes('invoices:read'),
      canWrite: permissions.includes('invoices:write'),
      invoices: invoices.get(current.company_id),
    }),
  );
});

app.post('/companies/:id/invoices', inCompany, express.urlencoded(), ({ params, body }, response) => {
  const { current, permissions } = response.locals;
  // The form names its company, since another tab may have switched meanwhile.
  if (params.id !== current.company_id || !permissions.includes('invoices:write'))
    return response.status(403).send('You cannot write invoices for that company now.');
  invoices.set(params.id, [...(invoices.get(params.id) ?? []), String(body?.title)]);
  response.redirect(303, '/');
});

app.listen(Number(PORT), 'localhost', () => console.log(`Open http://localhost:${PORT}`));
