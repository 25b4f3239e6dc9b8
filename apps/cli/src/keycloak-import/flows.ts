import type { Client, Flow, Realm } from '../user-import/sources/keycloak/shapes.js';

const secondFactors = ['auth-otp-form', 'webauthn-authenticator'];

const passwordForms = ['auth-username-password-form', 'auth-password-form'];
const passkeyForm = 'webauthn-authenticator-passwordless';

// Mellon's login does what these do, or they keep nobody out.
const harmless = [
  ...secondFactors,
  ...['auth-cookie', 'auth-spnego', 'identity-provider-redirector', 'organization'],
  ...passwordForms,
  ...[passkeyForm, 'auth-username-form', 'auth-recovery-authn-code-form'],
  ...['conditional-user-configured', 'conditional-credential'],
];

export interface Demands {
  alias: string;
  /** Of users who have none yet, too. */
  secondFactor: boolean;
  /** Steps that may keep somebody out, and that Mellon would not take. */
  unknownSteps: string[];
  /** It has a form for one, and demands no passkey beside it. */
  takesPassword: boolean;
}

function demandsOf(realm: Realm, first: Flow | undefined): Demands {
  const demands: Demands = {
    alias: first?.alias ?? '',
    secondFactor: false,
    unknownSteps: [],
    takesPassword: true,
  };
  const met = { password: false, requiredPasskey: false };
  const seen = new Set<Flow>();
  const walk = (flow: Flow | undefined, isRequired: boolean, isOptional: boolean): void => {
    if (!flow || seen.has(flow)) return;
    seen.add(flow);
    const steps = flow.authenticationExecutions.filter(({ requirement }) => requirement !== 'DISABLED');
    const onlyIfSetUp =
      isOptional || steps.some(({ authenticator }) => authenticator === 'conditional-user-configured');
    for (const { authenticator, flowAlias, requirement } of steps) {
      met.password ||= passwordForms.includes(authenticator);
      met.requiredPasskey ||=
        authenticator === passkeyForm &&
        requirement === 'REQUIRED' &&
        !onlyIfSetUp &&
        (isRequired || flow === first);
      if (flowAlias)
        walk(
          realm.authenticationFlows.find(({ alias }) => alias === flowAlias),
          requirement !== 'ALTERNATIVE',
          onlyIfSetUp,
        );
      else if (!harmless.includes(authenticator)) demands.unknownSteps.push(authenticator);
      else if (
        secondFactors.includes(authenticator) &&
        !onlyIfSetUp &&
        (isRequired || requirement === 'REQUIRED')
      )
        demands.secondFactor = true;
    }
  };
  walk(first, false, false);
  return first ? { ...demands, takesPassword: met.password && !met.requiredPasskey } : demands;
}

/** What the browser flow asks of users: the client's own, or else the realm's. */
export function loginDemands(realm: Realm, client?: Client): Demands {
  const own = client?.authenticationFlowBindingOverrides.get('browser');
  const flow = realm.authenticationFlows.find(({ id, alias }) =>
    own ? id === own : alias === realm.browserFlow,
  );
  return own && !flow
    ? { alias: own, secondFactor: false, unknownSteps: ['steps that the export lacks'], takesPassword: true }
    : demandsOf(realm, flow);
}

export const requiresSecondFactor = (realm: Realm): boolean =>
  loginDemands(realm).secondFactor ||
  realm.requiredActions.some(
    ({ alias, enabled, defaultAction }) => alias === 'CONFIGURE_TOTP' && enabled && defaultAction,
  );
