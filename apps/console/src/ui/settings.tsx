import { Button } from '@fluentui/react-components';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { call, type Input, type Operation } from '../api/client';
import { useRefresh } from '../api/hooks';
import { useSession } from '../session/context';
import type { Field } from './fields';
import { Panel } from './page';
import { useToast } from './toast';
import { useForm, type Form } from './use-form';

export type FieldsOf<Op extends Operation> = Field<keyof Input<Op> & string>[];

interface Target<Op extends Operation> {
  title: string;
  lead?: ReactNode;
  op: Op;
  /** Names what is changed. */
  input: Input<Op>;
}

/** Saves only what was changed. Whoever may not call the operation sees the values all the same. */
export function SettingsPanel<Op extends Operation>({
  title,
  lead,
  op,
  input,
  form,
}: Target<Op> & { form: Form }): ReactNode {
  const refresh = useRefresh();
  const toast = useToast();
  const mayChange = useSession().may(op);
  const save = useMutation({
    mutationFn: () => call(op, { ...input, ...form.changes() }),
    // Also after a refusal: if somebody else was quicker, their values are shown under the edits.
    onSettled: refresh,
  });
  const saved = (): void => {
    form.reset();
    toast.done('Saved.');
  };

  return (
    <Panel title={title} lead={lead}>
      <form
        className="stack form"
        onSubmit={(event) => {
          event.preventDefault();
          if (form.isEdited && !save.isPending) save.mutate(undefined, { onSuccess: saved });
        }}
      >
        {form.render(save.error, !mayChange)}
        {mayChange && (
          <div className="row">
            <Button type="submit" appearance="primary" disabledFocusable={!form.isEdited || save.isPending}>
              Save
            </Button>
          </div>
        )}
      </form>
    </Panel>
  );
}

export function Settings<Op extends Operation>({
  fields,
  values,
  ...target
}: Target<Op> & { fields: FieldsOf<Op>; values: object }): ReactNode {
  return <SettingsPanel {...target} form={useForm(fields, values)} />;
}
