import { refuse } from '../../route-command.js';
import { peek, textOf } from '../text.js';
import { requireBlocks, someRecord, warnOfFactors } from './blind-spots.js';
import {
  firebaseHash,
  identitiesOf,
  lostFactor,
  ownConnection,
  passwordFields,
  type FirebaseParameters,
  type Link,
} from './credentials.js';
import { delimiterOf, firebaseCsvRecords } from './firebase-csv.js';
import type { FileKind, Reading, Row, Source, Values } from './source.js';
import {
  asList,
  asObject,
  asText,
  columns,
  hasKey,
  isFilled,
  metadataIn,
  passOver,
  unlessEmpty,
  withSoundProfile,
} from './values.js';

const json: FileKind = { title: "Firebase's JSON export", matches: (file) => hasKey(file, 'localId') };

const csv: FileKind = {
  title: "Firebase's CSV export",
  matches: (file) => file.keys.length === 0 && delimiterOf(file) !== undefined,
  records: firebaseCsvRecords,
};

/** The console shows `hash_config { base64_signer_key: …, … }`, which is not JSON. The same as JSON is read too. */
async function parametersIn(path: string): Promise<FirebaseParameters> {
  const text = (await peek(textOf(path), 10_000)).head.join('');
  const valueOf = (name: string): string =>
    new RegExp(`${name}"?\\s*:[ \\t]*"?([\\w+/=-]+)`).exec(text)?.[1] ??
    refuse(
      `${path} has no ${name}. Copy all of the password hash parameters from Firebase's console into it.`,
    );
  const parameters = {
    signerKey: valueOf('base64_signer_key'),
    saltSeparator: valueOf('base64_salt_separator'),
    rounds: valueOf('rounds'),
    memoryCost: valueOf('mem_cost'),
  };
  // A hash is as long as the key, so with a cut-off key no password would ever fit.
  if (Buffer.byteLength(parameters.signerKey, 'base64') !== 64)
    refuse(`The base64_signer_key in ${path} does not have 64 bytes. Copy it again, on one line.`);
  return parameters;
}

const builtIn = new Map([
  ['google.com', 'google'],
  ['github.com', 'github'],
  ['apple.com', 'apple'],
]);

function linkOf({ providerId, rawId, email }: Values): Link[] {
  const provider = asText(providerId) ?? '';
  if (['password', 'phone'].includes(provider)) return [];
  return [
    {
      provider,
      connection: builtIn.get(provider) ?? ownConnection(provider.replace(/\.com$/, '')),
      subject: rawId,
      email,
    },
  ];
}

const ofUser = columns(
  'localId',
  'email',
  'emailVerified',
  'passwordHash',
  'salt',
  'displayName',
  'photoUrl',
  'phoneNumber',
  'disabled',
  'customAttributes',
  'providerUserInfo',
  'mfaInfo',
);

function rowOf(values: Values, parameters: FirebaseParameters | undefined, reading: Reading): Row {
  const { fields, leftOut } = reading;
  const user = ofUser(values);
  passOver(user.rest, reading);
  const digest = asText(user.passwordHash);
  const own = fields.rowOf({
    id: user.localId,
    email: user.email,
    email_verified: user.emailVerified,
    name: user.displayName,
    picture: user.photoUrl,
    phone: user.phoneNumber,
    blocked: user.disabled,
  });
  return {
    ...withSoundProfile(own, reading),
    ...(digest && passwordFields(parameters && firebaseHash(parameters, asText(user.salt), digest), leftOut)),
    ...(asList(user.mfaInfo).length > 0 && lostFactor('second factors', leftOut)),
    identities: unlessEmpty(
      identitiesOf(asList(user.providerUserInfo).map(asObject).flatMap(linkOf), leftOut),
    ),
    metadata: unlessEmpty(metadataIn(user.customAttributes, reading)),
  };
}

export const firebase: Source = {
  name: 'firebase',
  kinds: [csv, json],
  async prepare(files, reading) {
    await requireBlocks(
      files.filter(({ kind }) => kind === csv),
      reading,
      {
        // A row ends with a comma, so an old one has an empty cell where `disabled` is now.
        showsBlock: (values) => isFilled(values.disabled) || 'customAttributes' in values,
        remedy: 'Export again with a current `firebase auth:export users.json`.',
      },
    );
    const { hashConfig } = reading;
    if (
      hashConfig === undefined &&
      (await someRecord(files, (values) => isFilled(ofUser(values).passwordHash)))
    )
      refuse(
        'Firebase\'s password hashes need the project\'s parameters. In its console, open Authentication, Users, and "Password hash parameters" in the menu above the list. Save them in a file, and give it as --hash-config.',
      );
    const parameters = hashConfig === undefined ? undefined : await parametersIn(hashConfig);
    if (!(await someRecord(files, (values) => 'mfaInfo' in ofUser(values))))
      warnOfFactors(
        reading,
        "If anybody has, add their `mfaInfo` to the JSON export, or set the organization's twoFactorPolicy to required_email.",
      );
    return (values) => rowOf(values, parameters, reading);
  },
};
