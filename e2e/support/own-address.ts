import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { newAddress } from './accounts.js';
import { linkIn } from './oidc.js';

/** The first mail with such a subject that arrives after this is called. */
export function nextMail(mellon, address, subject) {
  const earlier = mellon.mail.to(address).length;
  return async () => {
    for (let nth = earlier; ; nth++) {
      const mail = await mellon.mail.received(address, nth);
      if (subject.test(mail.subject)) return mail;
    }
  };
}

/** Asks for an address through the API, and resolves to the code that it is mailed. */
export async function askForAddress(mellon, token, email) {
  const mail = nextMail(mellon, email, /Confirm your address/);
  await callRoute(mellon.url, routes.changeOwnEmail, { email }, token);
  return (await mail()).code;
}

/** Changes a verified address, and resolves to the new one with the link that the old one is mailed. */
export async function changeAddress(mellon, token, old, email = newAddress()) {
  const notice = nextMail(mellon, old, /address .* was changed/);
  await callRoute(
    mellon.url,
    routes.confirmOwnEmail,
    { code: await askForAddress(mellon, token, email) },
    token,
  );
  const mail = await notice();
  return { email, mail, link: linkIn(mail) };
}
