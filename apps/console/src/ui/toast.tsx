import { Toast, ToastTitle, useToastController } from '@fluentui/react-components';

export function useToast(): { done: (text: string) => void; failed: (error: unknown) => void } {
  const { dispatchToast } = useToastController();
  const show = (text: string, intent: 'success' | 'error'): void =>
    dispatchToast(
      <Toast>
        <ToastTitle>{text}</ToastTitle>
      </Toast>,
      { intent, timeout: intent === 'error' ? 10_000 : 4000, pauseOnHover: true },
    );
  return {
    done: (text) => show(text, 'success'),
    failed: (error) => show((error as Error).message, 'error'),
  };
}
