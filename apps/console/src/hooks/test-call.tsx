import type { ReactNode } from 'react';
import type { Data, Input } from '../api/client';
import { Action } from '../ui/action';
import { Facts } from '../ui/page';
import { Status } from '../ui/values';

function Result({ outcome, durationMs, status, problem, answer, request }: Data<'testHook'>): ReactNode {
  return (
    <>
      <Facts
        facts={{
          Outcome: <Status of={outcome} />,
          Duration: `${durationMs} ms`,
          'HTTP status': status,
          Problem: problem,
        }}
      />
      {answer && (
        <details className="event" open>
          <summary>Answer</summary>
          <pre>{answer}</pre>
        </details>
      )}
      <details className="event">
        <summary>Request</summary>
        <pre>{JSON.stringify(request, null, 2)}</pre>
      </details>
    </>
  );
}

export function TestCall({ input }: { input: Input<'testHook'> }): ReactNode {
  return (
    <Action
      op="testHook"
      input={input}
      label="Test"
      title="Test this hook"
      explains="Mellon calls it about a made-up user, and acts on nothing."
      shows={({ data }) => <Result {...data} />}
    />
  );
}
