import { routes } from '@mellon/contracts';
import { startReceiver } from './receiver.js';

/** A team's hook service on loopback. An answer is an object, a list of status and text, or a function that gives either. */
export async function startHookService(mellon) {
  const answers = new Map();
  const receiver = await startReceiver(async (request) => {
    const planned = answers.get(request.path);
    const answer = typeof planned === 'function' ? await planned(request.json, request) : planned;
    return Array.isArray(answer)
      ? [answer[0], answer[2] ?? {}, answer[1]]
      : [200, {}, JSON.stringify(answer)];
  });

  async function add({ id: appId }, point, answer = {} as unknown, settings = {}) {
    const path = `/${appId}/${point}`;
    answers.set(path, answer);
    const hook = (
      await mellon.admin.call(routes.createHook, { appId, point, url: receiver.url + path, ...settings })
    ).data;
    const call = async (route, input = {}) =>
      (await mellon.admin.call(route, { appId, hookId: hook.id, ...input }))?.data;
    const requests = () => receiver.requests.filter((each) => each.path === path);
    return {
      ...hook,
      call,
      requests,
      asked: () => requests().map(({ json }) => json),
      answer: (next) => void answers.set(path, next),
      log: (input?) => call(routes.listHookCalls, input),
    };
  }
  return { ...receiver, add };
}

export const deny = (message = 'No.') => ({ deny: { message } });
export const never = () => new Promise(() => undefined);
