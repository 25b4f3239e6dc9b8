import { byId } from '../../dom.js';

const shownMs = 2000;

/** `data-copy` names the element whose text the button copies. */
export function offerCopying(button: HTMLElement): void {
  const label = button.textContent;
  button.hidden = false;
  button.onclick = async () => {
    const source = byId(button.dataset.copy ?? '', HTMLElement);
    try {
      await navigator.clipboard.writeText(source.innerText.trim());
      button.textContent = button.dataset.copied ?? label;
      setTimeout(() => (button.textContent = label), shownMs);
    } catch {
      // Where the clipboard is refused, the keyboard can still copy what is selected.
      getSelection()?.selectAllChildren(source);
    }
  };
}
