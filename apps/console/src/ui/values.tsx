import { Badge, Button, type BadgeProps } from '@fluentui/react-components';
import { CopyRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { Notice } from './notice';
import { useToast } from './toast';

/** `magic_link` and `user.passkey_added` as words. */
export const inWords = (name: string): string =>
  name
    .replace(/[._]/g, ' ')
    .replace(/\b(qr|otp|totp|oidc|pin|ciba)\b/g, (acronym) => acronym.toUpperCase())
    .replace(/^./, (first) => first.toUpperCase());

const timeFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function Time({ at, otherwise = 'Never' }: { at: string | null; otherwise?: string }): ReactNode {
  if (!at) return <span className="muted">{otherwise}</span>;
  return (
    <time dateTime={at} title={at}>
      {timeFormat.format(new Date(at))}
    </time>
  );
}

function colorOf(status: string): BadgeProps['color'] {
  if (/^(active|answered|delivered|verified|create)$/.test(status)) return 'brand';
  return /^(failed|refused|suspended|locked|revoked|disabled)$/.test(status) ? 'danger' : 'informative';
}

export function Status({ of }: { of: string }): ReactNode {
  return (
    <Badge className="status" appearance="tint" color={colorOf(of)}>
      {inWords(of)}
    </Badge>
  );
}

export function Copyable({
  label,
  value,
  block = false,
}: {
  label: string;
  value: string;
  block?: boolean;
}): ReactNode {
  const toast = useToast();
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(value);
    toast.done('Copied.');
  };
  return (
    <span className={block ? 'copyable block' : 'copyable'}>
      <code>{value}</code>
      <Button
        appearance="subtle"
        size="small"
        icon={<CopyRegular />}
        aria-label={`Copy ${label}`}
        onClick={() => void copy().catch(toast.failed)}
      />
    </span>
  );
}

export function Secret({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <div className="stack">
      <Notice intent="warning">Copy the {label} now. It is not shown again.</Notice>
      <Copyable block label={label} value={value} />
    </div>
  );
}

/** A cell with a second, quieter line. */
export function Lines({ first, second }: { first: ReactNode; second?: ReactNode }): ReactNode {
  return (
    <div className="lines">
      <div>{first}</div>
      {second && <div className="muted">{second}</div>}
    </div>
  );
}
