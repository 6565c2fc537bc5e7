import { css, html, nothing, type TemplateResult } from 'lit';
import { browse, openSample } from '../commands/photos.ts';
import type { Sample } from '../state/ui-state.ts';
import { base } from '../style/base.ts';
import { icon } from './icons.ts';
import { paperLink } from './paper-link.ts';
import { storageNote, storageNoteStyles } from './storage-note.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** The first screen. */
class Welcome extends WorkspaceElement {
  static override styles = [
    base,
    storageNoteStyles,
    css`
      :host {
        display: flex;
        overflow: auto;
        background: var(--_background);
      }
      .content {
        display: grid;
        grid-template-columns: 100%;
        gap: clamp(16px, 3.6cqh, 32px);
        width: min(100%, 760px);
        margin: auto;
        padding: 24px 20px clamp(24px, 6cqh, 64px);
        font-size: 14px;
        text-align: center;
      }
      /* Photos that come back from storage do so before this can flash up. */
      @media not (prefers-reduced-motion) {
        .content {
          animation: appear 0.15s 0.1s backwards;
        }
      }
      .content p {
        text-wrap: balance;
      }
      .title {
        font-size: clamp(26px, 4.4cqw, 42px);
        font-weight: 650;
        letter-spacing: -0.025em;
        line-height: 1.12;
      }
      .lead {
        max-width: 560px;
        margin: 12px auto 0;
        font-size: clamp(15px, 2cqw, 17px);
        line-height: 1.5;
      }
      a {
        color: var(--_accent);
      }
      .target {
        display: grid;
        gap: 12px;
        justify-items: center;
        padding: clamp(20px, 4.6cqh, 44px) 16px;
        border: 1.5px dashed color-mix(in srgb, var(--_muted) 45%, transparent);
        border-radius: calc(var(--_radius) * 2);
        background: color-mix(in srgb, var(--_surface) 55%, transparent);
        cursor: pointer;
        transition: border-color 0.12s;
      }
      .target:hover {
        border-color: var(--_accent);
      }
      .target > .icon {
        width: 44px;
        height: 44px;
        color: var(--_accent);
        stroke-width: 1.1;
      }
      .primary {
        height: 44px;
        padding: 0 24px;
        font-size: 15px;
      }
      .formats {
        font-size: 12px;
      }
      .private {
        margin-top: 14px;
      }
      .private .icon {
        width: 15px;
        margin-right: 2px;
        vertical-align: -4px;
      }
      h2 {
        margin-bottom: 12px;
        font-weight: 600;
      }
      ul {
        display: flex;
        gap: 12px;
        justify-content: center;
      }
      li {
        flex: 0 1 180px;
        min-width: 0;
      }
      li button {
        width: 100%;
        font-size: 13px;
      }
      img {
        display: block;
        width: 100%;
        margin-bottom: 6px;
        aspect-ratio: 3 / 2;
        border-radius: var(--_radius);
        background: var(--_surface);
        object-fit: cover;
        transition: box-shadow 0.12s;
      }
      li button:hover img {
        box-shadow: 0 0 0 2px var(--_background), 0 0 0 4px var(--_accent);
      }
      @container (width < 720px) {
        ul {
          flex-wrap: wrap;
        }
        li {
          flex-basis: calc(33.3% - 8px);
        }
        .target > .icon {
          display: none;
        }
      }
      @media (pointer: coarse) {
        .gesture {
          display: none;
        }
      }
    `,
  ];

  protected override render(): TemplateResult | typeof nothing {
    const { workspace } = this;
    const { loader, ui } = workspace;
    // A picture that the host chose, or that is coming back, needs no invitation in its place.
    const isExpected = loader.opening && (loader.opening.isFromHost || loader.opening.isChecked);
    if (!workspace.has('open') || isExpected) return nothing;
    return html`
      <div class="content">
        <div>
          <p class="title" role="heading" aria-level=${ui.page ? 1 : 2}>
            Smooth, sharpen and retouch a photo
          </p>
          <p class="lead muted">
            It splits a photo into base and detail, with the filter of ${paperLink}. Edges stay crisp,
            and shading stays smooth.
          </p>
        </div>
        <div>
          <div class="target" @click=${() => browse(workspace)}>
            ${icon('photo')}
            <button class="button primary">Choose photos</button>
            <p class="gesture">or drop them here, or paste one</p>
            <p class="formats muted">JPEG, PNG, HEIC, WebP, AVIF, TIFF, EXR, HDR and more</p>
          </div>
          <p class="private muted">
            ${icon('lock')} Nothing is uploaded: photos stay on your device.
          </p>
        </div>
        ${ui.page?.samples.length ? this.#renderSamples(ui.page.samples) : nothing}
        ${storageNote(workspace)}
      </div>
    `;
  }

  #renderSamples(samples: readonly Sample[]): TemplateResult {
    const item = (sample: Sample): TemplateResult => html`
      <li>
        <button class="muted" @click=${() => openSample(this.workspace, sample)}>
          <img src=${sample.thumbnail} alt="" draggable="false" />${sample.label}
        </button>
      </li>
    `;
    return html`
      <div>
        <h2 id="samples">Or try a sample</h2>
        <ul aria-labelledby="samples">${samples.map(item)}</ul>
      </div>
    `;
  }
}

define('semi-sparse-welcome', Welcome);
