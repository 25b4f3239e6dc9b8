import { MellonError, type ContextOf, type InputOf, type Operation, type OutputOf } from '@mellon/contracts';
import { createParamDecorator, HttpCode, Post, Res, type ExecutionContext } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { parseLargeInput } from '../large-jobs/parse-schema.js';

type Handler<O extends Operation> = (input: InputOf<O>, context: ContextOf<O>) => Promise<OutputOf<O>>;
type StreamHandler<O extends Operation> = (
  input: InputOf<O>,
  context: ContextOf<O>,
  reply: FastifyReply,
) => Promise<void>;

type HandlerDecorator<Signature> = <Method extends Signature>(
  controller: object,
  name: string,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

export interface Implementation {
  operation: Operation;
  run: (input: unknown, context: unknown) => Promise<unknown>;
}

const mostProblemsReported = 10;
const declared = new WeakMap<object, Implementation[]>();

export function streamPath({ id }: Operation): string {
  return `/streams/${id}`;
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input, {
    error: (issue) => (issue.input === undefined ? 'is required' : undefined),
  });
  if (parsed.success) return parsed.data;
  throw MellonError.invalid(
    parsed.error.issues
      .slice(0, mostProblemsReported)
      .map(({ path, message }) => ({ path: path.join('.'), message })),
  );
}

/**
 * Makes a controller's method the implementation of an operation. The method gets validated input and the
 * call's context, and the compiler holds it to the operation's schemas.
 */
export function Handles<O extends Operation>(operation: O): HandlerDecorator<Handler<O>> {
  return (prototype, _name, { value }) =>
    void declared.set(prototype, [
      ...(declared.get(prototype) ?? []),
      { operation, run: value as Implementation['run'] },
    ]);
}

export function implementationsIn(controller: object): Implementation[] {
  return (declared.get(Object.getPrototypeOf(controller) as object) ?? []).map(({ operation, run }) => ({
    operation,
    run:
      'bodyLimitBytes' in operation
        ? async (input, context) =>
            run.call(controller, await parseLargeInput(operation.input, input), context)
        : (input, context) => run.call(controller, parseInput(operation.input, input), context),
  }));
}

const bodyOf = (host: ExecutionContext): { input: unknown; context: unknown } =>
  host.switchToHttp().getRequest<FastifyRequest<{ Body: ReturnType<typeof bodyOf> }>>().body;

const Input = createParamDecorator((operation: Operation, host) =>
  parseInput(operation.input, bodyOf(host).input),
);
const Context = createParamDecorator((_: undefined, host) => bodyOf(host).context);

/** The same, for a route's event stream or file, which is a request of its own. The method also gets the reply, to begin the stream on. */
export function Streams<O extends Operation>(operation: O): HandlerDecorator<StreamHandler<O>> {
  return (controller, name, descriptor) => {
    for (const [position, decorate] of [Input(operation), Context(), Res()].entries())
      decorate(controller, name, position);
    for (const decorate of [Post(streamPath(operation)), HttpCode(200), RouteConfig({ operation })])
      decorate(controller, name, descriptor);
  };
}
