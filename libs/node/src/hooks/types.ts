import type { HookAnswerByPoint, HookRequestData } from './hook-data.js';

export type HookPoint = HookRequestData['point'];

type With<Field extends keyof HookRequestData> = { [Name in Field]: NonNullable<HookRequestData[Name]> };

/** The fields that are never `null` at a point. */
interface Present {
  sign_up: With<'user'>;
  sign_in: With<'user'>;
  token: With<'token'>;
  password: With<'user' | 'password'>;
}

/** What Mellon posts. `HookRequest<'token'>` names one point, and checking `point` narrows the rest. */
export type HookRequest<Point extends HookPoint = HookPoint> = {
  [Each in Point]: HookRequestData & { point: Each } & Present[Each];
}[Point];

/** The user reads the first 300 characters of the message. */
export interface HookDenial {
  deny: { message: string };
}

export type HookAnswer<Point extends HookPoint> = HookAnswerByPoint[Point] | HookDenial;

export type HookHandlers = {
  [Point in HookPoint]?: (request: HookRequest<Point>) => HookAnswer<Point> | Promise<HookAnswer<Point>>;
};

/** Each hook has a secret of its own, so a URL that serves several takes one for each point. */
export type HookSecrets = string | undefined | Partial<Record<HookPoint, string | undefined>>;

export interface HookOptions {
  /** Hears what a handler has thrown, after which Mellon gets a 500. By default `console.error`. */
  onError?: (error: unknown) => void;
}
