import type { Interaction, RemoteProof, UserType } from '@mellon/contracts';

/** With `qr` the device that asked gets the token. With `bridge` the device that approved does. */
export type Method = 'qr' | 'bridge';

export interface SessionFacts {
  organizationId: string;
  application: { id: string; name: string; publishableKey: string; rpId: string };
  method: Method;
  purpose: RemoteProof['purpose'];
  /** Whether a PIN or a matching number must be entered before an approval. */
  needsCode: boolean;
  sameNetworkOnly: boolean;
  /** Known from the start for a sign-up or an enrollment, and otherwise from the approval. */
  userId?: string;
  userType?: UserType;
  /** The user that the request names. It lets erasure remove the name even if that user never approves. */
  namedUserId?: string;
  enrollmentId?: string;
  ticketExpiresAt?: string;
}

/** The details of the request, and the client that made it. */
export interface Request {
  externalUserId?: string;
  approvalContext?: string;
  successUrl?: string;
  company?: string;
  /** The hosted login that it completes. */
  interaction?: Interaction;
  address?: string;
  hiddenByProxy?: boolean;
  userAgent?: string;
}

export type CrossDeviceEvent =
  | { type: 'cross_device.requested'; data: SessionFacts & { expiresAt: string }; personal?: Request }
  | { type: 'cross_device.scanned'; data: object }
  | { type: 'cross_device.code_accepted'; data: object }
  | { type: 'cross_device.code_missed'; data: object }
  | {
      type: 'cross_device.approved';
      data: { userId: string; userType: UserType; grant: RemoteProof; expiresAt: string };
      personal?: { externalUserId: string };
    }
  | { type: 'cross_device.completed'; data: object }
  /** The reason is `user`, `pin_locked`, or the code with which `identity` refused. */
  | { type: 'cross_device.denied'; data: { reason: string }; personal?: { message: string } }
  | { type: 'cross_device.cancelled'; data: object }
  | { type: 'cross_device.expired'; data: object };
