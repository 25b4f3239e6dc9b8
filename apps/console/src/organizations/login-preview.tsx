import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { call, type Data, type Input } from '../api/client';
import { Loading } from '../ui/loaded';
import { Problem } from '../ui/notice';
import { Panel } from '../ui/page';

const pauseMs = 200;

/** The page as it is once its script has run, but without the script, and with nothing to focus. */
function still(html: string): string {
  const page = new DOMParser().parseFromString(html, 'text/html');
  for (const script of page.querySelectorAll('script')) script.remove();
  for (const button of page.querySelectorAll('button')) button.hidden = false;
  // As the page's script does while the address field is empty.
  const first = page.getElementById(page.getElementById('first-way')?.dataset.button ?? '');
  first?.classList.add('primary');
  if (first) page.getElementById('first-way')?.replaceChildren(first);
  page.body.inert = true;
  return `<!doctype html>${page.documentElement.outerHTML}`;
}

function Frame({ html, css }: Data<'previewBranding'>): ReactNode {
  // The console's content security policy holds in the frame too, and allows no style element.
  const addStyles = (frame: HTMLIFrameElement | null): void => {
    const view = frame?.contentWindow as typeof globalThis | null | undefined;
    if (!view) return;
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(css);
    view.document.adoptedStyleSheets = [sheet];
  };
  return (
    <iframe
      ref={addStyles}
      onLoad={({ currentTarget }) => addStyles(currentTarget)}
      className="preview"
      title="The login page"
      tabIndex={-1}
      sandbox="allow-same-origin"
      srcDoc={still(html)}
    />
  );
}

export function LoginPreview({ input }: { input: Input<'previewBranding'> }): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['api', 'previewBranding', input],
    // The next key that is pressed aborts it.
    async queryFn({ signal }) {
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
      return call('previewBranding', input, signal);
    },
    placeholderData: keepPreviousData,
  });
  return (
    <Panel title="Preview" lead="The login page, with what you have not saved yet.">
      {error ? <Problem error={error} /> : data ? <Frame {...data.data} /> : <Loading />}
    </Panel>
  );
}
