// A flood has a thread of its own, so that the sign-ins which are timed do not wait behind it in the client.
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { Http, UnexpectedStatus } from '../clients/http.js';
import { floods, type FloodedTenant } from './floods.js';

export interface FloodOrder {
  name: string;
  url: string;
  tenant: FloodedTenant;
  /** The first three parts of its loopback addresses. */
  network: string;
  seconds: number;
}

/** How many requests were served as their sender wanted, and how many got each other status. */
export type FloodOutcome = Record<string, number>;

const { name, url, tenant, network, seconds } = workerData as FloodOrder;
const flood = floods[name];
if (!flood) throw new Error(`There is no flood ${name}.`);

const operations: (() => Promise<unknown>)[] = [];
for (let host = 1; host <= flood.addresses; host++)
  operations.push(await flood.flooder(new Http(url, `${network}.${host}`), tenant));

const outcome: FloodOutcome = {};
const end = performance.now() + seconds * 1000;

async function keepSending(operation: () => Promise<unknown>): Promise<void> {
  do {
    const answer = await operation().then(
      () => 'served',
      (error: unknown) => (error instanceof UnexpectedStatus ? error.status : 'no answer'),
    );
    outcome[answer] = (outcome[answer] ?? 0) + 1;
  } while (performance.now() < end);
}

parentPort?.postMessage('begun');
const clients = operations.flatMap((operation) =>
  Array.from({ length: flood.inFlight / flood.addresses }, () => keepSending(operation)),
);
await (seconds > 0 ? sleep(seconds * 1000) : Promise.all(clients));
parentPort?.postMessage(outcome);
