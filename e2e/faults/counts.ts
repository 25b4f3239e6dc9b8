import { seed } from './settings.js';

const list = (pairs) => pairs.map(([name, count]) => `${count} ${name}`).join(', ') || 'none';
const tally = (items, nameOf) =>
  list(Object.entries(Object.groupBy(items, nameOf)).map(([name, { length }]) => [name, length]));
const byState = (things) => tally(things, ({ state }) => state);

export function printCounts({ ledger, traffic: { counts }, customer: { received }, faults, found }) {
  const seconds = (counts.stoppedAt - counts.startedAt) / 1000;
  const journeys = Object.values(counts.journeys).reduce((sum, count) => sum + count);
  const differences = ['lost', 'doubled', 'revived', 'out of order', 'drift'].map((kind) => [
    kind,
    found.filter((line) => line.startsWith(kind)).length,
  ]);
  const lines = [
    `Seed ${seed}. ${counts.operations} operations in ${Math.round(seconds)} s, ${Math.round(counts.operations / seconds)} a second.`,
    `${counts.refusals} of them were refusals, and ${ledger.judged} were validations held against the ledger.`,
    `${journeys} journeys: ${list(Object.entries(counts.journeys))}.`,
    `Failed: ${tally(ledger.failures, ({ answer }) => answer)}.`,
    `${faults.length} faults: ${tally(faults, (name) => `× ${name}`)}.`,
    `Passkeys: ${byState(ledger.passkeys)}. Sessions: ${byState(ledger.sessions)}.`,
    `Grants: ${byState(ledger.grants)}. Directory users: ${byState(ledger.staff)}.`,
    `${ledger.replayed} spent things sent again. ${ledger.events.length} events promised.`,
    `${received.webhooks.size} webhooks and ${received.logouts.size} logouts arrived, with ${received.repeats} repeats.`,
    `Found: ${list(differences)}. Peak memory of the harness: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB.`,
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}
