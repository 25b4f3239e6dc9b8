import { MellonError, type ContextOf, type InputOf, type Operation, type OutputOf } from '@mellon/contracts';
import { createParamDecorator, HttpCode, Post, Res, type ExecutionContext } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';

interface CallBody {
  input: unknown;
  context: unknown;
}

type Handler<O extends Operation> = (input: InputOf<O>, context: ContextOf<O>) => Promise<OutputOf<O>>;
type StreamHandler<O extends Operation> = (
  input: InputOf<O>,
  context: ContextOf<O>,
  reply: FastifyReply,
) => Promise<void>;

const mostProblemsReported = 10;

export function operationPath({ id }: Operation): string {
  return `/operations/${id}`;
}

export function streamPath({ id }: Operation): string {
  return `/streams/${id}`;
}

function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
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

const bodyOf = (host: ExecutionContext): CallBody =>
  host.switchToHttp().getRequest<FastifyRequest<{ Body: CallBody }>>().body;

const Input = createParamDecorator((operation: Operation, host) =>
  parseInput(operation.input, bodyOf(host).input),
);
const Context = createParamDecorator((_: undefined, host) => bodyOf(host).context);

type HandlerDecorator<Signature> = <Method extends Signature>(
  controller: object,
  name: string,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

function bind<Signature>(operation: Operation, path: string): HandlerDecorator<Signature> {
  return (controller, name, descriptor) => {
    Input(operation)(controller, name, 0);
    Context()(controller, name, 1);
    for (const decorate of [Post(path), HttpCode(200), RouteConfig({ operation })]) {
      decorate(controller, name, descriptor);
    }
  };
}

/**
 * Makes a controller's method the implementation of an operation. The method gets validated input and the
 * call's context, and the compiler holds it to the operation's schemas.
 */
export function Handles<O extends Operation>(operation: O): HandlerDecorator<Handler<O>> {
  return bind(operation, operationPath(operation));
}

/** The same, for a route's event stream or file. The method also gets the reply, to begin the stream on. */
export function Streams<O extends Operation>(operation: O): HandlerDecorator<StreamHandler<O>> {
  return (controller, name, descriptor) => {
    Res()(controller, name, 2);
    bind<StreamHandler<O>>(operation, streamPath(operation))(controller, name, descriptor);
  };
}
