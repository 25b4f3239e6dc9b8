import type { FactoryProvider, Type } from '@nestjs/common';
import { PageRouter } from './page-router.js';

/** A provider that has these classes' routes served, at the root or under each organization's issuer. */
export function mountPages<Where extends 'underIssuer' | 'atRoot'>(
  where: Where,
  pages: Type<PageRouter[Where][number]>[],
): FactoryProvider {
  return {
    provide: Symbol(`pages ${where}`),
    inject: [PageRouter, ...pages],
    useFactory: (router: PageRouter, ...instances: never[]) => router[where].push(...instances),
  };
}
