import { LitElement, type PropertyDeclarations, type PropertyValues } from 'lit';
import type { Workspace } from '../state/workspace.ts';
import { frameOf } from './focus.ts';

/** An element that redraws whenever its workspace changes. */
export class WorkspaceElement extends LitElement {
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

  /** When the focused button goes, the focus stays in the editor, and so its keys go on working. */
  protected override update(changes: PropertyValues): void {
    const hadFocus = this.matches(':focus-within');
    super.update(changes);
    if (!hadFocus || this.matches(':focus-within')) return;
    const frame = this.renderRoot.querySelector<HTMLElement>('.frame') ?? frameOf(this);
    frame?.focus({ preventScroll: true });
  }
}

/** A page may load the package twice. The first copy serves both. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}
