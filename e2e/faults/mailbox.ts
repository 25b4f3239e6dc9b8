import { randomUUID } from 'node:crypto';
import { eventually } from '@mellon/testing';

/** Long enough never to repeat in a million. */
export const newAddress = () => `${randomUUID()}@example.com`;

/** Returns a function that waits for the code mailed to an address. Mail that has been read is not kept. */
export function codesIn(mail) {
  const codes = new Map();
  const take = (email) => {
    for (const { recipients, code } of mail.mails.splice(0)) if (code) codes.set(recipients[0], code);
    const code = codes.get(email);
    codes.delete(email);
    return code;
  };
  // No mail goes out while Kafka is away, and a person would give up.
  return (email) => eventually('the mail', () => take(email), 5000).catch(() => undefined);
}
