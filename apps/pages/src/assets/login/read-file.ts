import { byId } from '../../dom.js';

/** `data-read-into` names the text area that gets the chosen file's text, since the form sends no files. */
export function offerReading(input: HTMLInputElement): void {
  input.hidden = false;
  input.onchange = async () => {
    byId(input.dataset.readInto ?? '', HTMLTextAreaElement).value = (await input.files?.[0]?.text()) ?? '';
  };
}
