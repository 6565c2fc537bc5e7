/** In CSS pixels. A sliver of the next item shows that the row goes on. */
const MARGIN = 16;

/** The frame of the editor that a part is in, through any number of shadow roots. */
export function frameOf(part: Element): HTMLElement | null {
  const { host } = part.getRootNode() as Partial<ShadowRoot>;
  return part.closest<HTMLElement>('.frame') ?? (host ? frameOf(host) : null);
}

/**
 * Takes the keyboard to the tool on the picture, from a part of the same editor. The way there by
 * Tab leads back through the whole panel.
 */
export async function focusTool(from: Element): Promise<void> {
  const frame = frameOf(from);
  // A tool that has only just been taken up has yet to be put there, loaded and drawn.
  await new Promise(requestAnimationFrame);
  const overlay = frame?.querySelector<HTMLElement>('semi-sparse-viewer > *');
  if (!overlay) return;
  await customElements.whenDefined(overlay.localName);
  await new Promise(requestAnimationFrame);
  overlay.focus();
}

/** Scrolls a list until an item is in it. `scrollIntoView` would move the host's page too. */
export function revealInList(item: Element, list: Element): void {
  const [inner, outer] = [item, list].map((element) => element.getBoundingClientRect());
  if (inner.left < outer.left) list.scrollLeft -= outer.left - inner.left + MARGIN;
  else if (inner.right > outer.right) list.scrollLeft += inner.right - outer.right + MARGIN;
  if (inner.top < outer.top) list.scrollTop -= outer.top - inner.top;
  else if (inner.bottom > outer.bottom) list.scrollTop += inner.bottom - outer.bottom;
}

/** Takes the keyboard to the panel's first slider, past the toolbar and the tabs. */
export function focusSliders({ currentTarget }: Event): void {
  const panel = frameOf(currentTarget as Element)?.querySelector('semi-sparse-panel');
  const page = panel?.shadowRoot?.querySelector('.page > *')?.shadowRoot;
  page?.querySelector<HTMLElement>('semi-sparse-slider')?.focus({});
}
