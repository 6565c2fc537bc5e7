import { LitElement, type PropertyDeclarations } from 'lit';
import type { Workspace } from '../state/workspace.ts';

/** An element that redraws whenever its workspace changes. */
export class Part extends LitElement {
  static override properties: PropertyDeclarations = { workspace: { attribute: false } };

  declare workspace: Workspace;
  #unsubscribe: (() => void) | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
  }

  protected override willUpdate(): void {
    if (!this.isConnected) return;
    this.#unsubscribe ??= this.workspace.subscribe(() => this.requestUpdate());
  }
}

/** A page may load the package twice. The first copy serves both. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}
