import type { CrossDevice } from './cross-device.js';
import type { Mellon } from './mellon.js';
import type { Otp } from './otp.js';
import type { OwnPasskeys } from './own-passkeys.js';
import type { Sessions } from './session.js';

/** What earlier versions of TryMellon's SDK called the same methods. */
export interface EarlierNames {
  register: Mellon['signUp'];
  authenticate: Mellon['signIn'];
  validateSession: Sessions['verify'];
  getStatus: Mellon['capabilities'];
  invite: { accept: Mellon['enroll'] };
  fallback: { email: { start: Otp['send']; verify: Otp['verify'] } };
  auth: {
    recoverAccount: OwnPasskeys['recover'];
    crossDevice: Pick<CrossDevice, 'getContext' | 'approve'> & {
      init: CrossDevice['start'];
      initRegistration: CrossDevice['startRegistration'];
      waitForSession: CrossDevice['waitForCompletion'];
    };
  };
}

export function earlierNames(mellon: Mellon): EarlierNames {
  const { session, otp, passkey, crossDevice: qr } = mellon;
  return {
    register: mellon.signUp.bind(mellon),
    authenticate: mellon.signIn.bind(mellon),
    validateSession: session.verify.bind(session),
    getStatus: mellon.capabilities.bind(mellon),
    invite: { accept: mellon.enroll.bind(mellon) },
    fallback: { email: { start: otp.send.bind(otp), verify: otp.verify.bind(otp) } },
    auth: {
      recoverAccount: passkey.recover.bind(passkey),
      crossDevice: {
        init: qr.start.bind(qr),
        initRegistration: qr.startRegistration.bind(qr),
        waitForSession: qr.waitForCompletion.bind(qr),
        getContext: qr.getContext.bind(qr),
        approve: qr.approve.bind(qr),
      },
    },
  };
}
