import { defenceAfter } from './spraying-rule.js';

it.each([
  [9, 299, { type: 'none' }],
  [10, 10, { type: 'proof_of_work', scope: 'address' }],
  [99, 99, { type: 'proof_of_work', scope: 'address' }],
  [100, 0, { type: 'refusal', scope: 'address' }],
  [0, 300, { type: 'proof_of_work', scope: 'organization' }],
  [3, 2999, { type: 'proof_of_work', scope: 'organization' }],
  [3, 3000, { type: 'refusal', scope: 'organization' }],
  [2, 1_000_000, { type: 'proof_of_work', scope: 'organization' }],
])(
  'after %i wrong passwords from the address and %i in the organization: %j',
  (address, organization, defence) => {
    expect(defenceAfter({ address, organization }, { address: 10, organization: 300 })).toEqual(defence);
  },
);
