import { html } from 'lit';

export const paperLink = html`<a href="https://arxiv.org/abs/2107.00627" target="_blank" rel="noreferrer">“Semi-Sparsity for Smoothing Filters”</a>`;
