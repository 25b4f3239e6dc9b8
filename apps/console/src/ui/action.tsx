import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  useRestoreFocusTarget,
} from '@fluentui/react-components';
import { useMutation } from '@tanstack/react-query';
import { useRef, useState, type ReactNode } from 'react';
import { call, type Input, type Operation, type Output } from '../api/client';
import { useRefresh } from '../api/hooks';
import { useSession } from '../session/context';
import type { FieldsOf } from './settings';
import { useToast } from './toast';
import { useForm } from './use-form';

interface Props<Op extends Operation> {
  op: Op;
  /** What the fields do not give. */
  input: Partial<Input<Op>>;
  label: string;
  look?: 'primary' | 'danger';
  /** Takes the button away, but not a dialog that is open, which may be showing a secret. */
  hidden?: boolean;
  /** With a title, the action opens a dialog first. One that destroys something always has it. */
  title?: string;
  explains?: ReactNode;
  fields?: FieldsOf<Op>;
  defaults?: object;
  /** The defaults are stored values, and only what is changed is sent. */
  edits?: boolean;
  /** A word to type before something that cannot be undone. */
  typed?: string;
  /** For fields that do not make the input by themselves. */
  run?: (input: Input<Op>) => Promise<Output<Op>>;
  /** Stays in the dialog afterwards, for what is shown once. */
  shows?: (output: Output<Op>) => ReactNode;
  done?: string | ((output: Output<Op>) => string);
  then?: (output: Output<Op>) => unknown;
}

function Conversation<Op extends Operation>(
  props: Props<Op> & { finish: (output?: Output<Op>) => void },
): ReactNode {
  const { op, input, label, look, title, explains, fields = [], defaults, typed, shows, finish } = props;
  const { run = (whole) => call(op, whole) } = props;
  const form = useForm(fields, defaults);
  const proof = useForm(typed ? [{ name: 'typed', label: `Type ${typed} to confirm` }] : []);
  // `isPending` shows only at the next render, which the second click of a double click can beat.
  const isSent = useRef(false);
  const action = useMutation({
    mutationFn: () => run({ ...input, ...(props.edits ? form.changes() : form.values()) }),
    onSuccess: (output) => void (shows?.(output) || finish(output)),
    onError: () => (isSent.current = false),
    // The answer may hold a secret.
    gcTime: 0,
  });
  const shown = action.data && shows?.(action.data);
  const isReady = !action.isPending && !action.isSuccess && proof.values().typed === typed;

  return (
    // A stray key or click must lose neither a request under way nor a secret.
    <Dialog
      open
      modalType={shown ? 'alert' : 'modal'}
      onOpenChange={() => (action.isPending || shown ? undefined : finish())}
    >
      <DialogSurface>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            event.stopPropagation();
            if (!isReady || isSent.current) return;
            isSent.current = true;
            action.mutate();
          }}
        >
          <DialogBody>
            <DialogTitle>{title}</DialogTitle>
            <DialogContent className="stack">
              {shown || (
                <>
                  {explains && <div>{explains}</div>}
                  {form.render(action.error)}
                  {proof.render(null)}
                </>
              )}
            </DialogContent>
            <DialogActions>
              {shown ? (
                <Button key="done" appearance="primary" autoFocus onClick={() => finish(action.data)}>
                  Done
                </Button>
              ) : (
                <>
                  <Button disabled={action.isPending} onClick={() => finish()}>
                    Cancel
                  </Button>
                  <Button
                    type="submit"
                    appearance="primary"
                    className={look === 'danger' ? 'danger' : undefined}
                    disabledFocusable={!isReady}
                  >
                    {props.edits ? 'Save' : label}
                  </Button>
                </>
              )}
            </DialogActions>
          </DialogBody>
        </form>
      </DialogSurface>
    </Dialog>
  );
}

/** A button that calls one operation. It is not there for somebody who may not. */
export function Action<Op extends Operation>(props: Props<Op>): ReactNode {
  const { op, input, label, look, hidden, title, done, then } = props;
  const refresh = useRefresh();
  const toast = useToast();
  const focus = useRestoreFocusTarget();
  const [isOpen, setOpen] = useState(false);

  // Only now is the screen read again, which may take this button and its dialog away.
  const finish = (output?: Output<Op>): void => {
    setOpen(false);
    if (!output) return;
    if (done) toast.done(typeof done === 'string' ? done : done(output));
    then?.(output);
    void refresh();
  };
  const atOnce = useMutation({
    mutationFn: () => call(op, input as Input<Op>),
    onSuccess: finish,
    onError: toast.failed,
  });

  if (!useSession().may(op)) return null;
  return (
    <>
      {!hidden && (
        <Button
          {...focus}
          appearance={look === 'primary' ? 'primary' : 'secondary'}
          className={look === 'danger' ? 'warns' : undefined}
          disabledFocusable={atOnce.isPending}
          onClick={() => (title ? setOpen(true) : atOnce.mutate())}
        >
          {label}
        </Button>
      )}
      {isOpen && <Conversation {...props} finish={finish} />}
    </>
  );
}
