import { css, html, nothing, type TemplateResult } from 'lit';
import { base } from '../style/base.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** What the engine has to say of the selected step, such as that it finds no noise to remove. */
class StepNotice extends WorkspaceElement {
  static override styles = [
    base,
    css`
      :host {
        display: block;
      }
      p:not(:empty) {
        margin: 4px 0;
      }
    `,
  ];

  #text: string | undefined;
  #asked: { about: unknown[]; asking: AbortController } | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#asked?.asking.abort();
    this.#asked = undefined;
  }

  protected override willUpdate(): void {
    super.willUpdate();
    const { loader, edit, selected, isPreviewing } = this.workspace;
    const about = [loader.photo, selected, edit.steps];
    const last = this.#asked;
    if (!this.isConnected || isPreviewing || about.every((part, at) => part === last?.about[at]))
      return;
    last?.asking.abort();
    if (about[0] !== last?.about[0] || about[1] !== last?.about[1]) this.#text = undefined;
    const asking = new AbortController();
    this.#asked = { about, asking };
    const show = (text: string | undefined): void => {
      this.#text = text;
      this.requestUpdate();
    };
    // The viewer reports whatever is wrong with a photo.
    loader.photo?.notice(edit.steps, selected, asking.signal).then(show, () => {});
  }

  protected override render(): TemplateResult {
    return html`<p class="muted" aria-live="polite">${this.#text ?? nothing}</p>`;
  }
}

define('semi-sparse-step-notice', StepNotice);
