import { css, html, nothing, type TemplateResult } from 'lit';
import type { ResolvedEdit } from '../../edit/index.ts';
import { hasOwnWork, lookOf } from '../document/looks.ts';
import { resolveState } from '../document/resolved.ts';
import { elementSnippet, frameSnippet } from '../files/snippets.ts';
import { segments, toggle } from '../parts/fields.ts';
import { icon } from '../parts/icons.ts';
import { define } from '../parts/workspace-element.ts';
import { writeFragment } from '../stored/link.ts';
import { Dialog, dialogStyles } from './dialog.ts';

const BARE = { label: 'Only the picture, with no controls', hint: 'For a before/after figure.' };

const OWN_WORK = {
  label: 'With strokes, spots and crop',
  hint: 'They fit only this photo. Turn this off to share a look for other photos.',
};

/** A link to the current edit, and the HTML that embeds the editor with it. */
class ShareDialog extends Dialog {
  static override styles = [
    dialogStyles,
    css`
      dialog {
        --width: 540px;
      }
      section {
        display: grid;
        grid-template-columns: 100%;
        gap: 10px;
      }
      section + section {
        padding-top: 16px;
        border-top: 1px solid var(--_border);
      }
      .copyable {
        display: flex;
        gap: 8px;
      }
      .copyable .field {
        flex: 1;
        min-width: 0;
        font: 12px / 1.5 ui-monospace, Menlo, Consolas, monospace;
      }
      .copyable .button {
        width: 92px;
      }
      textarea.field {
        height: 108px;
        padding-block: 8px;
        resize: none;
        overflow-wrap: anywhere;
      }
    `,
  ];

  protected readonly heading = 'Share or embed';
  #framed = true;
  #bare = false;
  #isWhole = true;
  #src = '';
  #copied: string | undefined;
  #isRefused = false;

  protected get isOpen(): boolean {
    return this.workspace.ui.dialog === 'share';
  }

  protected override opening(): void {
    this.#copied = undefined;
    this.#isRefused = false;
  }

  protected renderBody(): TemplateResult {
    // Only the hosted page has an address that a link or a frame can lead to.
    const site = this.workspace.ui.page && new URL(location.pathname, location.href);
    const refusal = html`
      <p class="problem" role="alert">The browser refused. The text is selected: copy it from there.</p>
    `;
    const ownWork = toggle(OWN_WORK, this.#isWhole, (isOn) => {
      this.#isWhole = isOn;
      this.requestUpdate();
    });
    return html`
      ${hasOwnWork(this.workspace.resolved.state) ? ownWork : nothing}
      ${site ? this.#renderLink(site) : nothing} ${this.#renderEmbed(site)}
      ${this.#isRefused ? refusal : nothing}
    `;
  }

  get #edit(): ResolvedEdit {
    const { edit, state } = this.workspace.resolved;
    return this.#isWhole ? edit : resolveState(lookOf(state), false).edit;
  }

  #renderLink(site: URL): TemplateResult {
    const link = new URL(writeFragment(this.#edit), site).href;
    return html`
      <section>
        <div>
          <h3>Link</h3>
          <p class="muted">Opens the editor with these settings. Your photo is not in it.</p>
        </div>
        <div class="copyable">
          <input class="field" type="text" readonly aria-label="Share link" .value=${link} />
          ${this.#renderCopy('link', link)}
        </div>
      </section>
    `;
  }

  #renderEmbed(site: URL | undefined): TemplateResult {
    const { layout } = this.workspace;
    const embedding = { edit: this.#edit, layout, bare: this.#bare, src: this.#src.trim() };
    const snippet =
      site && this.#framed ? frameSnippet(embedding, site) : elementSnippet(embedding, site);
    const kinds = segments({
      label: 'Embed as',
      options: [
        { value: true, label: 'Iframe' },
        { value: false, label: 'Script and element' },
      ],
      value: this.#framed,
      choose: (framed) => {
        this.#framed = framed;
        this.requestUpdate();
      },
    });
    const type = (event: Event): void => {
      this.#src = (event.target as HTMLInputElement).value;
      this.#bare &&= this.#src.trim() !== '';
      this.requestUpdate();
    };
    const bare = toggle(BARE, this.#bare, (isOn) => {
      this.#bare = isOn;
      this.requestUpdate();
    });
    return html`
      <section>
        <div>
          <h3>Embed</h3>
          <p class="muted">Puts the editor in your own page, with these settings.</p>
        </div>
        ${site ? html`<div class="row"><span>Embed as</span>${kinds}</div>` : nothing}
        <label class="row">
          Picture
          <input
            class="field"
            type="text"
            inputmode="url"
            placeholder="Its web address (optional)"
            .value=${this.#src}
            @input=${type}
          />
        </label>
        ${embedding.src ? bare : nothing}
        <div class="copyable">
          <textarea class="field" readonly aria-label="Embed snippet" .value=${snippet}></textarea>
          ${this.#renderCopy('snippet', snippet)}
        </div>
        <p class="muted">${hostNeeds(site, this.#framed)}</p>
      </section>
    `;
  }

  #renderCopy(what: string, text: string): TemplateResult {
    const copy = async ({ currentTarget }: Event): Promise<void> => {
      const field = (currentTarget as Element).previousElementSibling as HTMLInputElement;
      try {
        await navigator.clipboard.writeText(text);
        this.#copied = text;
      } catch {
        field.focus();
        field.select();
      }
      this.#isRefused = this.#copied !== text;
      this.requestUpdate();
    };
    const isCopied = this.#copied === text;
    return html`
      <button class="button outlined" aria-live="polite" autofocus @click=${copy}>
        ${icon(isCopied ? 'check' : 'copy')} ${isCopied ? 'Copied' : 'Copy'}
        <span class="unseen">${what}</span>
      </button>
    `;
  }
}

/** What a snippet needs in a page on another origin. */
function hostNeeds(site: URL | undefined, isFramed: boolean): string {
  const header = 'the header Access-Control-Allow-Origin';
  const picture = 'A picture that is not on your own site needs';
  if (!site) return `Your page must serve the package at that path. ${picture} ${header}.`;
  const needs = isFramed
    ? `The picture needs its full address, and its server must send ${header}: ${site.origin} (or *).`
    : `${site.host} must send ${header}: * with every file, as npm start does. ${picture} it too.`;
  const isLocal = ['localhost', '127.0.0.1', '[::1]'].includes(site.hostname);
  return isLocal
    ? `${needs} This copy of the editor can be reached only from this computer.`
    : needs;
}

define('semi-sparse-share-dialog', ShareDialog);
