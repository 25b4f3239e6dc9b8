import { accountTemplates } from './account.js';
import { approvalTemplates } from './approval.js';
import { companyTemplates } from './companies.js';
import { connectionTemplates } from './connections.js';
import { frameTemplates } from './frame.js';
import { mailTemplates } from './mails.js';
import { protocolTemplates } from './protocol.js';
import { selfServiceTemplates } from './self-service.js';
import { setupTemplates } from './setup.js';
import { signInTemplates } from './sign-in.js';
import { standAloneTemplates } from './stand-alone.js';

/** By the path at which a file overrides it, without `.hbs`. */
export const builtInTemplates = {
  ...frameTemplates,
  ...signInTemplates,
  ...selfServiceTemplates,
  ...protocolTemplates,
  ...accountTemplates,
  ...approvalTemplates,
  ...companyTemplates,
  ...connectionTemplates,
  ...setupTemplates,
  ...standAloneTemplates,
  ...mailTemplates,
};

type Within<Name> = Name extends `pages/${infer Page}` ? Page : never;
export type PageName = Within<keyof typeof builtInTemplates>;
