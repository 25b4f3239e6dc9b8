import { Button } from '@fluentui/react-components';
import { ArrowDownloadRegular, ArrowUploadRegular } from '@fluentui/react-icons';
import { useMutation } from '@tanstack/react-query';
import { useRef, type ReactNode } from 'react';
import { call, send, type Input, type Operation } from '../api/client';
import { useSession } from '../session/context';
import { useToast } from './toast';

interface DownloadProps<Op extends Operation> {
  op: Op;
  input: Input<Op>;
  label: string;
  fileName: string;
  /** The file is the answer's `data`, without its envelope. */
  unwrapped?: boolean;
}

/** A plain link could not send the CSRF token. */
export function Download<Op extends Operation>({
  op,
  input,
  label,
  fileName,
  unwrapped,
}: DownloadProps<Op>): ReactNode {
  const toast = useToast();
  const contents = async (): Promise<Blob> => {
    if (!unwrapped) return (await send(op, input)).blob();
    const { data, warnings = [] } = (await call(op, input)) as { data: unknown; warnings?: string[] };
    if (warnings.length > 0) toast.failed(new Error(warnings.join(' ')));
    return new Blob([JSON.stringify(data, null, 2)]);
  };
  const download = useMutation({
    async mutationFn() {
      const href = URL.createObjectURL(await contents());
      Object.assign(document.createElement('a'), { href, download: fileName }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },
    onError: toast.failed,
  });
  if (!useSession().may(op)) return null;
  return (
    <Button
      icon={<ArrowDownloadRegular />}
      disabledFocusable={download.isPending}
      onClick={() => download.mutate()}
    >
      {label}
    </Button>
  );
}

export interface ChosenFile {
  name: string;
  type: string;
  base64: string;
}

interface ChoiceProps {
  label: string;
  accept: string;
  mostKilobytes: number;
  onChosen: (file: ChosenFile) => unknown;
}

export function FileChoice({ label, accept, mostKilobytes, onChosen }: ChoiceProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const toast = useToast();
  const read = async (file: File): Promise<void> => {
    if (file.size > mostKilobytes * 1024) throw new Error(`${file.name} is larger than ${mostKilobytes} KB.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    await onChosen({
      name: file.name,
      type: file.type,
      base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')),
    });
  };
  return (
    <>
      <Button icon={<ArrowUploadRegular />} onClick={() => input.current?.click()}>
        {label}
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // So that the same file, once it is mended, can be chosen again.
          target.value = '';
          if (file) read(file).catch(toast.failed);
        }}
      />
    </>
  );
}
