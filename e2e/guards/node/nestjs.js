import { AllowAnonymous, MellonModule, OptionalAuth, Requires } from '@mellon/node/nestjs';
import { Controller, Get, HttpCode, HttpException, Module, Post, Req } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { demands, describe, options, posts, service } from './guarded.js';

// Node runs no decorators, so they are applied by hand.
class Routes {}
function route(path, decorators, handle) {
  Routes.prototype[path] = (request) => handle(request);
  Req()(Routes.prototype, path, 0);
  Reflect.decorate(
    decorators,
    Routes.prototype,
    path,
    Object.getOwnPropertyDescriptor(Routes.prototype, path),
  );
}

const { '/both': both, ...single } = demands;
const guards = {
  ...Object.fromEntries(Object.entries(single).map(([path, requirement]) => [path, [Requires(requirement)]])),
  '/both': both.roles.allOf.map((roles) => Requires({ roles })),
  ...{ '/open': [AllowAnonymous()], '/maybe': [OptionalAuth()], '/me': [] },
};
for (const [path, decorators] of Object.entries(guards)) route(path, [Get(path), ...decorators], describe);
route('/service', [Get('/service'), AllowAnonymous()], service);
for (const [path, handle] of Object.entries(posts))
  route(
    path,
    [Post(path), HttpCode(200), ...(path === '/webhook' ? [AllowAnonymous()] : [])],
    async ({ headers, rawBody }) => {
      const [status, json] = await handle(headers, rawBody);
      if (status !== 200) throw new HttpException(json, status);
      return json;
    },
  );
Controller()(Routes);

class App {}
Module({ imports: [MellonModule.forRoot(options)], controllers: [Routes] })(App);
const app = await NestFactory.create(App, new FastifyAdapter(), { rawBody: true });
await app.listen(Number(process.env.PORT), '127.0.0.1');
