import { account } from './en/account.js';
import { approval } from './en/approval.js';
import { companies } from './en/companies.js';
import { connections } from './en/connections.js';
import { mail } from './en/mail.js';
import { messages } from './en/messages.js';
import { protocol } from './en/protocol.js';
import { setup } from './en/setup.js';
import { signIn } from './en/sign-in.js';
import { standAlone } from './en/stand-alone.js';

export const en = {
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
