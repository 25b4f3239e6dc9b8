import type { en } from './en.js';
import { account } from './es/account.js';
import { approval } from './es/approval.js';
import { companies } from './es/companies.js';
import { connections } from './es/connections.js';
import { mail } from './es/mail.js';
import { messages } from './es/messages.js';
import { protocol } from './es/protocol.js';
import { setup } from './es/setup.js';
import { signIn } from './es/sign-in.js';
import { standAlone } from './es/stand-alone.js';

export const es: typeof en = {
  ...signIn,
  ...account,
  ...protocol,
  ...approval,
  ...companies,
  ...connections,
  ...setup,
  ...messages,
  ...standAlone,
  ...mail,
};
