import type { CrossDevice } from './cross-device.js';
import type { Mellon } from './mellon.js';

/** The other names under which TryMellon's guides call the same methods. */
export interface EarlierNames {
  register: Mellon['signUp'];
  authenticate: Mellon['signIn'];
  getStatus: Mellon['capabilities'];
  auth: {
    crossDevice: Pick<CrossDevice, 'getContext' | 'approve'> & {
      init: CrossDevice['start'];
      initRegistration: CrossDevice['startRegistration'];
      waitForSession: CrossDevice['waitForCompletion'];
    };
  };
}

export function earlierNames(mellon: Mellon): EarlierNames {
  const qr = mellon.crossDevice;
  return {
    register: mellon.signUp.bind(mellon),
    authenticate: mellon.signIn.bind(mellon),
    getStatus: mellon.capabilities.bind(mellon),
    auth: {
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
