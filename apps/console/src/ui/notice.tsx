import {
  Button,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  type MessageBarIntent,
} from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { ApiError } from '../api/client';

export function Notice({
  intent,
  action,
  children,
}: {
  intent: MessageBarIntent;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <MessageBar intent={intent} layout="multiline" role={intent === 'error' ? 'alert' : 'note'}>
      <MessageBarBody>{children}</MessageBarBody>
      {action && <MessageBarActions>{action}</MessageBarActions>}
    </MessageBar>
  );
}

export function Problem({ error, retry }: { error: Error; retry?: () => unknown }): ReactNode {
  const { refusal = {}, requestId, status = 0 } = error instanceof ApiError ? error : {};
  return (
    <Notice intent="error" action={retry && <Button onClick={() => void retry()}>Try again</Button>}>
      {refusal.details?.length ? (
        <ul>
          {refusal.details.map(({ path, message }) => (
            <li key={path + message}>{path ? `${path}: ${message}` : message}</li>
          ))}
        </ul>
      ) : (
        error.message
      )}{' '}
      {refusal.hint}
      {status >= 500 && requestId && ` Request ${requestId}.`}
    </Notice>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

export function Withheld(): ReactNode {
  return <Empty>None of your admin roles lets you see this.</Empty>;
}
