import type { LoginMethod } from '@mellon/contracts';
import type { PageName } from '@mellon/theme';
import { z } from 'zod';
import {
  formSecret,
  formText,
  type IssuerRequest,
  type RelayedRequest,
  type Reply,
  type Routes,
} from '../../protocols/relay/request.js';

export interface Page {
  page: PageName;
  /** The phrase for the heading, if not the page's own. */
  title?: string;
  data?: object;
  problem?: string;
  /** This language is preferred to those that the browser asks for. */
  locale?: string | null;
}

export type Answer = Reply | (Page & Pick<Reply, 'status' | 'headers'>);

export type PageRoutes = Routes<IssuerRequest, Answer>;
export type RootRoutes = Routes<RelayedRequest, Answer>;

/** Every form that is sent with a cookie has this field. */
export const csrfForm = z.object({ csrf: formText });

export const codeForm = z.object({ code: formSecret });

export function message(name: string, status = 200, data: object = {}): Answer & Page {
  return {
    status,
    page: 'message',
    title: `message.${name}.title`,
    data: { text: `message.${name}`, ...data },
  };
}

export function offering(methods: LoginMethod[]): Partial<Record<LoginMethod, boolean>> {
  return Object.fromEntries(methods.map((method) => [method, true]));
}
